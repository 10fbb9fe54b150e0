// Python's global interpreter lock, and what becomes of a thread that outlives the interpreter.
//
// A thread in this module either holds the lock, or is within an `Unlocked`.
#pragma once

#include <nanobind/nanobind.h>

#include <type_traits>

namespace agw::python {

namespace nb = nanobind;

/// Lets other threads run Python while it lives. The thread must hold the lock.
class Unlocked {
 public:
  Unlocked();
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked();
};

/// Holds the lock while it lives, whether or not the thread had it.
class Locked {
 public:
  Locked();
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;
  ~Locked();

 private:
  bool was_unlocked_;
};

/// Has the end of the process wait for the threads that are within an `Unlocked`, since it destroys static
/// objects that they may use.
void await_threads_at_exit();

[[noreturn]] void sleep_for_ever();

/// Calls a function of Python's C interface that can take the lock, as any that runs Python code can.
///
/// Before 3.14, a daemon thread that asks for the lock at shutdown is ended by `pthread_exit`, and unwinding
/// our frames would abort the process. So the thread sleeps here instead, as 3.14 has it do.
template <class Result, class... Parameters>
[[gnu::noinline]] Result in_python(Result (*function)(Parameters...),
                                   std::type_identity_t<Parameters>... arguments) {
  struct Trap {
    bool has_returned = false;
    ~Trap() {
      if (!has_returned) sleep_for_ever();
    }
  } trap;
  if constexpr (std::is_void_v<Result>) {
    function(arguments...);
    trap.has_returned = true;
  } else {
    const Result result = function(arguments...);
    trap.has_returned = true;
    return result;
  }
}

/// Takes over the new reference that a function of Python has returned, or throws its error.
inline nb::object owned(PyObject* object) {
  if (object == nullptr) throw nb::python_error();
  return nb::steal(object);
}

template <class... Arguments>
nb::object call_python(nb::handle callable, const Arguments&... arguments) {
  return owned(in_python(PyObject_CallObject, callable.ptr(), nb::make_tuple(arguments...).ptr()));
}

}  // namespace agw::python
