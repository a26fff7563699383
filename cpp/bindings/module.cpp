#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstdlib>

#include "bindings/support.hpp"
#include "bindings/threads.hpp"
#include "simd/dispatch.hpp"

NB_MODULE(_core, module) {
  using namespace allotter;
  // What a daemon thread holds when Python exits is never released, and is no leak.
  nanobind::set_leak_warnings(false);
  const char* wanted = std::getenv("ALLOTTER_SIMD");
  use_instruction_set(wanted && *wanted ? wanted : supported_instruction_sets().back());

  module.def("instruction_set", instruction_set_name);
  module.def("supported_instruction_sets", supported_instruction_sets);
  module.def("use_instruction_set", use_instruction_set);
  module.def("register_default_threads",
             [](nanobind::callable function) { bindings::default_threads = function.release(); });
  for (const auto& [name, bind] : bindings::Submodule::all()) {
    auto submodule = module.def_submodule(name);
    bind(submodule);
  }
}
