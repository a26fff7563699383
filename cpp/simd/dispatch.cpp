#include "simd/dispatch.hpp"

#include <algorithm>
#include <stdexcept>

namespace allotter {

InstructionSet active_instruction_set = InstructionSet::baseline;

std::vector<std::string> supported_instruction_sets() {
  std::vector<std::string> names{"baseline"};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    names.emplace_back("avx2");
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")) {
      names.emplace_back("avx512");
    }
  }
#endif
  return names;
}

std::string instruction_set_name() {
  return supported_instruction_sets()[static_cast<size_t>(active_instruction_set)];
}

void use_instruction_set(const std::string& name) {
  const auto names = supported_instruction_sets();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    std::string choices;
    for (const auto& each : names) choices += (choices.empty() ? "" : ", ") + each;
    throw std::invalid_argument(
        "ALLOTTER_SIMD=" + name +
        " is not an instruction set of this processor, which has: " + choices);
  }
  active_instruction_set = static_cast<InstructionSet>(found - names.begin());
}

}  // namespace allotter
