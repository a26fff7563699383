// Letting go of the GIL and taking it back, safely even while Python exits.
//
// Before 3.14, Python may end a daemon thread that asks for the GIL during its exit by unwinding
// the thread's stack. That aborts the process at the first noexcept frame or catch (...), and runs
// destructors without the GIL. So such a thread is put to sleep instead, as 3.14 does.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include "runtime/interrupt.hpp"

namespace allotter::bindings {

namespace nb = nanobind;

// Wraps each call of the C API that may run Python code or wait for the GIL. `call` throws nothing,
// and holds nothing with a destructor. Inlined into a noexcept frame, the guard could be skipped.
template <class Call>
[[gnu::noinline]] auto into_python(Call call) {
  struct Guard {
    bool returned = false;
    ~Guard() {
      while (!returned) pause();
    }
  } guard;
  const auto result = call();
  guard.returned = true;
  return result;
}

// Owns a new reference, and throws the pending error for null.
inline nb::object checked(PyObject* made) {
  if (!made) throw nb::python_error();
  return nb::steal(made);
}

// Lets go of a reference that may be the last, and so run the object's __del__.
inline void drop(nb::object object) {
  into_python([last = object.release().ptr()] { return Py_DecRef(last), true; });
}

inline nb::object call_python(nb::handle function, const nb::tuple& arguments) {
  return checked(into_python([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); }));
}

// Needs the GIL.
inline void raise_pending_signal() {
  if (into_python(PyErr_CheckSignals) != 0) throw nb::python_error();
}

// The GIL is released for as long as this lives. It belongs to one thread.
class ReleasedGil {
 public:
  ReleasedGil() : thread_(PyEval_SaveThread()) { prepare_to_throw(); }
  ReleasedGil(const ReleasedGil&) = delete;
  ~ReleasedGil() { take_back(); }

  template <class Body>
  void with_gil(Body&& body) {
    take_back();
    struct Release {
      ~Release() { PyEval_SaveThread(); }
    } afterwards;
    body();
  }

  // Ctrl-C leaves the kernel that polls this as KeyboardInterrupt.
  Interrupt interrupt() {
    return Interrupt(
        [](void* self) { static_cast<ReleasedGil*>(self)->with_gil(raise_pending_signal); }, this);
  }

 private:
  void take_back() {
    into_python([thread = thread_] { return PyEval_RestoreThread(thread), true; });
  }

  PyThreadState* const thread_;
};

// Runs kernel(interrupt) with the GIL released.
template <class Kernel>
auto without_gil(Kernel&& kernel) {
  ReleasedGil released;
  Interrupt interrupt = released.interrupt();
  return kernel(interrupt);
}

}  // namespace allotter::bindings
