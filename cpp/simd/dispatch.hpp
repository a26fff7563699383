// Chooses among the builds of a *.simd.cpp file, of which there is one per instruction set.
//
// Such a file defines one constant table of functions, in a namespace ALLOTTER_TARGET within its
// kernel's. All else in it has internal linkage, and it instantiates no standard container or
// algorithm: the linker could otherwise hand an AVX copy of a shared inline function to baseline
// code.
#pragma once

#include <string>
#include <vector>

namespace allotter {

enum class InstructionSet { baseline, avx2, avx512 };

extern InstructionSet active_instruction_set;

std::string instruction_set_name();

// What this processor runs, narrowest first.
std::vector<std::string> supported_instruction_sets();

// Throws std::invalid_argument for a name that is not among the supported ones.
void use_instruction_set(const std::string& name);

}  // namespace allotter

// Declares each build's `const Table name`, and `name()`, which gives the one in use.
#if defined(__x86_64__)
#define ALLOTTER_DISPATCH(Table, name)                                        \
  namespace baseline {                                                        \
  extern const Table name;                                                    \
  }                                                                           \
  namespace avx2 {                                                            \
  extern const Table name;                                                    \
  }                                                                           \
  namespace avx512 {                                                          \
  extern const Table name;                                                    \
  }                                                                           \
  inline const Table& name() {                                                \
    return active_instruction_set == InstructionSet::avx512 ? avx512::name    \
           : active_instruction_set == InstructionSet::avx2 ? avx2::name      \
                                                            : baseline::name; \
  }
#else
#define ALLOTTER_DISPATCH(Table, name) \
  namespace baseline {                 \
  extern const Table name;             \
  }                                    \
  inline const Table& name() { return baseline::name; }
#endif
