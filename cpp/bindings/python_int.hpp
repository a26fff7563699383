// A Python integer with the operators of a plain one. Using it takes the GIL.
#pragma once

#include "bindings/support.hpp"

namespace allotter::bindings {

class PythonInt {
 public:
  PythonInt() = default;
  explicit PythonInt(int64_t value) : object(nb::int_(value)) {}
  explicit PythonInt(nb::handle value) : object(nb::int_(value)) {}

  // The lowest 64 bits.
  explicit operator int64_t() const {
    return static_cast<int64_t>(PyLong_AsUnsignedLongLongMask(object.ptr()));
  }
  explicit operator double() const { return static_cast<double>(static_cast<int64_t>(*this)); }

  PythonInt operator-() const { return PythonInt(-object); }
  PythonInt operator+(const PythonInt& other) const { return PythonInt(object + other.object); }
  PythonInt operator-(const PythonInt& other) const { return PythonInt(object - other.object); }
  PythonInt operator*(const PythonInt& other) const { return PythonInt(object * other.object); }
  PythonInt operator/(const PythonInt& other) const {
    return PythonInt(object.floor_div(other.object));
  }
  bool operator<(const PythonInt& other) const { return object < other.object; }
  bool operator==(const PythonInt& other) const { return object.equal(other.object); }

  nb::object object;
};

}  // namespace allotter::bindings
