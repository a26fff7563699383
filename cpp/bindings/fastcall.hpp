// Functions that CPython calls directly. Unlike nanobind's they pickle, and have a signature.
#pragma once

#include <array>
#include <stdexcept>

#include "bindings/support.hpp"

namespace allotter::bindings {

// Parameters that may each be given by position or by name. Only the first is required.
template <size_t Count>
class Parameters {
 public:
  using Values = std::array<PyObject*, Count>;  // null where not given

  Parameters(const char* function, std::array<const char*, Count> names) : function_(function) {
    for (size_t k = 0; k < Count; ++k) {
      names_[k] = PyUnicode_InternFromString(names[k]);  // kept for the life of the process
      if (!names_[k]) throw nb::python_error();
    }
  }

  Values read(PyObject* const* given, Py_ssize_t by_position, PyObject* keywords) const {
    if (by_position > Py_ssize_t{Count}) {
      fail("%s() takes at most %zu positional arguments (%zd given)", Count, by_position);
    }
    Values values{};
    for (Py_ssize_t k = 0; k < by_position; ++k) values[k] = given[k];
    for (Py_ssize_t k = 0; keywords && k < PyTuple_GET_SIZE(keywords); ++k) {
      PyObject* const name = PyTuple_GET_ITEM(keywords, k);
      PyObject*& value = values[position_of(name)];
      if (value) fail("%s() got multiple values for keyword argument %R", name);
      value = given[by_position + k];
    }
    if (!values[0]) fail("%s() missing required argument %R (pos 1)", names_[0]);
    return values;
  }

 private:
  size_t position_of(PyObject* name) const {
    for (size_t k = 0; k < Count; ++k) {
      if (name == names_[k]) return k;
    }
    for (size_t k = 0; k < Count; ++k) {
      if (PyUnicode_Compare(name, names_[k]) == 0) return k;
    }
    fail("%s() got an unexpected keyword argument %R", name);
  }

  [[noreturn]] void fail(const char* format, auto... details) const {
    PyErr_Format(PyExc_TypeError, format, function_, details...);
    throw nb::python_error();
  }

  const char* function_;
  std::array<PyObject*, Count> names_;
};

using FastBody = nb::object (*)(PyObject* const* given, Py_ssize_t by_position, PyObject* keywords);

template <FastBody Body>
PyObject* fastcall(PyObject*, PyObject* const* given, Py_ssize_t by_position, PyObject* keywords) {
  try {
    return Body(given, by_position, keywords).release().ptr();
  } catch (nb::python_error& error) {
    error.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  }
  return nullptr;
}

// `doc` opens with the signature. Pickles look the function up in the module named `home`.
template <FastBody Body>
void define_fastcall(nb::module_& module, const char* home, const char* name, const char* doc) {
  const auto erased = reinterpret_cast<void (*)()>(fastcall<Body>);
  static PyMethodDef method{name, reinterpret_cast<PyCFunction>(erased),
                            METH_FASTCALL | METH_KEYWORDS, doc};
  PyObject* const function = PyCFunction_NewEx(&method, nullptr, nb::str(home).ptr());
  if (!function) throw nb::python_error();
  module.attr(name) = nb::steal(function);
}

}  // namespace allotter::bindings
