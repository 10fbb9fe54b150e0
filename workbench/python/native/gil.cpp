#include "workbench/python/native/gil.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

namespace agw::python {
namespace {

/// Null while the thread holds the lock. `PyGILState_Ensure` would find it too, but crashes after shutdown.
constinit thread_local PyThreadState* saved_state = nullptr;
std::atomic<int> unlocked_threads = 0;

void unlock() {
  ++unlocked_threads;
  saved_state = PyEval_SaveThread();
}

void lock() {
  --unlocked_threads;
  in_python(PyEval_RestoreThread, std::exchange(saved_state, nullptr));
}

void sleep_for(std::chrono::milliseconds time) {
  std::mutex mutex;
  std::unique_lock held(mutex);
  std::condition_variable().wait_for(held, time, [] { return false; });
}

/// A parse soon asks for the lock, to look for signals, and so goes to sleep. But a file may never be read.
void await_threads() {
  constexpr std::chrono::milliseconds pause(5);
  for (std::chrono::milliseconds left = std::chrono::seconds(10); unlocked_threads > 0 && left.count() > 0;
       left -= pause) {
    sleep_for(pause);
  }
}

}  // namespace

Unlocked::Unlocked() {
  unlock();
}

Unlocked::~Unlocked() {
  lock();
}

Locked::Locked() : was_unlocked_(saved_state != nullptr) {
  if (was_unlocked_) lock();
}

Locked::~Locked() {
  if (was_unlocked_) unlock();
}

void await_threads_at_exit() {
  Py_AtExit(await_threads);
  const nb::object forget_threads = nb::cpp_function([] { unlocked_threads = 0; });
  nb::module_::import_("os").attr("register_at_fork")(nb::arg("after_in_child") = forget_threads);
}

void sleep_for_ever() {
  while (true) sleep_for(std::chrono::hours(1));
}

}  // namespace agw::python
