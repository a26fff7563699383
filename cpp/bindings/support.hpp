// What every binding needs: arrays in and out, and running a kernel without the GIL.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "bindings/gil.hpp"
#include "bindings/input_vector.hpp"

namespace allotter::bindings {

// Hands the vector's memory to NumPy.
template <class T>
nb::ndarray<nb::numpy, T, nb::ndim<1>> to_numpy(std::vector<T> values) {
  auto held = std::make_unique<std::vector<T>>(std::move(values));
  nb::capsule owner(held.get(), [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  auto* released = held.release();
  return {released->data(), {released->size()}, owner};
}

// A binding file adds its submodule of allotter._core with one static instance of this. The files
// are compiled as one unit, so each has a namespace of its own.
struct Submodule {
  Submodule(const char* name, void (*bind)(nb::module_&)) { all().emplace_back(name, bind); }

  static std::vector<std::pair<const char*, void (*)(nb::module_&)>>& all() {
    static std::vector<std::pair<const char*, void (*)(nb::module_&)>> submodules;
    return submodules;
  }
};

}  // namespace allotter::bindings
