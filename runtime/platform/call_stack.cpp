#include "agw/detail/platform/call_stack.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <exception>
#include <memory>

#include "agw/limits.hpp"
#include "runtime/platform/large_stack.hpp"

// These exist only in a program that AddressSanitizer watches, which must hear of every change of stack.
extern "C" {
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom, std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom, std::size_t* size);
}

namespace agw::detail::stack {

constinit thread_local Room room;

namespace {

constexpr std::size_t reserve_bytes = 256 << 10;
constexpr std::size_t segment_bytes = 8 << 20;

/// The part of a stack in which calls may go on. Under `ulimit -s unlimited` the system reports all the free
/// addresses below a stack as its own, so no more than the size of one segment is trusted.
Room room_within(const void* bottom, std::size_t size) {
  const std::size_t trusted = std::min(size, segment_bytes);
  if (trusted <= reserve_bytes) return {};
  const std::size_t usable = trusted - reserve_bytes;
  return {reinterpret_cast<std::uintptr_t>(bottom) + size - usable, usable};
}

struct Extent {
  void* bottom = nullptr;
  std::size_t size = 0;
};

/// Empty if the system does not tell.
Extent stack_of_thread() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  Extent extent;
  pthread_attr_getstack(&attributes, &extent.bottom, &extent.size);
  pthread_attr_destroy(&attributes);
  return extent;
}

/// Also sets `room`, on the first call in a thread.
const Extent& measured_stack() {
  thread_local const Extent extent = [] {
    const Extent found = stack_of_thread();
    room = room_within(found.bottom, found.size);
    return found;
  }();
  return extent;
}

struct Unmap {
  std::size_t size;
  void operator()(void* bottom) const { munmap(bottom, size); }
};
using Segment = std::unique_ptr<void, Unmap>;

/// Null if the system has no memory for it. Its lowest page is a guard against overflow.
Segment map_segment(std::size_t size) {
  void* bottom = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
  if (bottom == MAP_FAILED) return {};
  mprotect(bottom, static_cast<std::size_t>(getpagesize()), PROT_NONE);
  return Segment(bottom, {size});
}

/// Kept so that a loop which calls across the end of a stack does not map memory in every round.
thread_local Segment spare;

Segment take_segment() {
  if (spare) return std::move(spare);
  Segment segment = map_segment(segment_bytes);
  if (!segment) throw LimitReached{"the system has no memory for deeper calls"};
  return segment;
}

struct Job {
  void (*task)(void*);
  void* argument;
  std::exception_ptr exception;  ///< An exception cannot unwind across stacks, so it is kept here.
};

thread_local Job* starting = nullptr;

void run_starting_job() {
  const void* caller_bottom = nullptr;
  std::size_t caller_size = 0;
  if (__sanitizer_finish_switch_fiber) __sanitizer_finish_switch_fiber(nullptr, &caller_bottom, &caller_size);
  Job& job = *starting;
  try {
    job.task(job.argument);
  } catch (...) {
    job.exception = std::current_exception();
  }
  if (__sanitizer_start_switch_fiber) __sanitizer_start_switch_fiber(nullptr, caller_bottom, caller_size);
}

void run_on(const Segment& segment, Job& job) {
  void* const bottom = segment.get();
  const std::size_t size = segment.get_deleter().size;
  const Room outer = std::exchange(room, room_within(bottom, size));
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack.ss_sp = bottom;
  callee.uc_stack.ss_size = size;
  callee.uc_link = &caller;
  makecontext(&callee, run_starting_job, 0);

  starting = &job;
  void* saved = nullptr;
  if (__sanitizer_start_switch_fiber) __sanitizer_start_switch_fiber(&saved, bottom, size);
  swapcontext(&caller, &callee);
  if (__sanitizer_finish_switch_fiber) __sanitizer_finish_switch_fiber(saved, nullptr, nullptr);
  starting = nullptr;
  room = outer;
}

}  // namespace

void run_with_room(void (*task)(void*), void* argument) {
  measured_stack();
  if (has_room()) return task(argument);

  Segment segment = take_segment();
  Job job{task, argument, nullptr};
  run_on(segment, job);
  spare = std::move(segment);
  if (job.exception) std::rethrow_exception(job.exception);
}

}  // namespace agw::detail::stack

void agw::detail::with_large_stack(std::size_t bytes, std::function<void()> task) {
  const stack::Extent& own = stack::measured_stack();
  const std::uintptr_t left = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) -
                              reinterpret_cast<std::uintptr_t>(own.bottom);
  // More than the whole size means that this call is on a segment already, and not on the thread's own stack.
  if (left >= bytes && left <= own.size) return task();

  const stack::Segment segment = stack::map_segment(bytes);
  if (!segment) return task();
  stack::Job job{[](void* erased) { (*static_cast<std::function<void()>*>(erased))(); }, &task, nullptr};
  stack::run_on(segment, job);
  if (job.exception) std::rethrow_exception(job.exception);
}
