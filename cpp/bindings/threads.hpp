// The default number of threads, for the calls that reach a kernel with no Python on the way.
#pragma once

#include <cstdlib>
#include <string>

#include "bindings/gil.hpp"

namespace allotter::bindings {

inline nb::handle default_threads;  // a function of Python's; never released

// Needs the GIL. A small solve has no use for threads, and asks only to refuse a bad setting.
inline int usual_threads(bool is_small) {
  static std::string accepted;
  const char* setting = std::getenv("ALLOTTER_THREADS");
  if (!default_threads || (is_small && (!setting || accepted == setting))) return 1;
  const std::string asked = setting ? setting : "";
  const int count = nb::cast<int>(call_python(default_threads, nb::tuple()));
  accepted = asked;
  return count;
}

}  // namespace allotter::bindings
