// A parameter that takes a 1-D ndarray, and casts or copies it if it has to.
//
// nanobind's own would do that in a noexcept frame, and NumPy lets go of the GIL while it casts:
// see gil.hpp. This one also instantiates far less code.
#pragma once

#include <span>
#include <type_traits>

#include "bindings/gil.hpp"

namespace allotter::bindings {

enum class Scalar { boolean, uint8, int32, int64, float64 };

template <class T>
constexpr Scalar scalar_of() {
  if constexpr (std::is_same_v<T, bool>)
    return Scalar::boolean;
  else if constexpr (std::is_same_v<T, uint8_t>)
    return Scalar::uint8;
  else if constexpr (std::is_same_v<T, int32_t>)
    return Scalar::int32;
  else if constexpr (std::is_same_v<T, int64_t>)
    return Scalar::int64;
  else {
    static_assert(std::is_same_v<T, double>);
    return Scalar::float64;
  }
}

class UntypedVector {
 public:
  // False, with no error set, for an object that will not do. Defined in arrays.cpp.
  bool load(nb::handle object, Scalar scalar, bool may_convert) noexcept;

  size_t size() const { return size_; }

 protected:
  nb::object array_;
  const void* data_ = nullptr;
  size_t size_ = 0;
};

// Contiguous and aligned. Copying or destroying one needs the GIL.
template <class T>
struct InputVector : UntypedVector {
  const T* data() const { return static_cast<const T*>(data_); }
};

template <class T>
std::span<const T> as_span(const InputVector<T>& array) {
  return {array.data(), array.size()};
}

}  // namespace allotter::bindings

template <class T>
struct nanobind::detail::type_caster<allotter::bindings::InputVector<T>> {
  NB_TYPE_CASTER(allotter::bindings::InputVector<T>, const_name("numpy.ndarray"))

  bool from_python(handle object, uint32_t flags, cleanup_list*) noexcept {
    const bool may_convert = flags & static_cast<uint32_t>(cast_flags::convert);
    return value.load(object, allotter::bindings::scalar_of<T>(), may_convert);
  }
};
