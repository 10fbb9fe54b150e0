// Lets recursion go on, in the same thread, when the machine stack is nearly used up.
#pragma once

#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

namespace agw::detail {
namespace stack {

/// The addresses at which a frame still has ample room below it.
struct Room {
  std::uintptr_t lowest = 0;
  std::uintptr_t size = 0;
};

/// Empty until the thread's stack has been measured.
extern constinit thread_local Room room;

inline bool has_room() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - room.lowest < room.size;
}

/// Runs `task(argument)` where there is room. An exception passes through.
void run_with_room(void (*task)(void*), void* argument);

template <class Compute>
[[gnu::noinline, gnu::cold]] auto compute_with_room(Compute compute) -> decltype(compute()) {
  if constexpr (std::is_void_v<decltype(compute())>) {
    run_with_room([](void* erased) { (*static_cast<Compute*>(erased))(); }, &compute);
  } else {
    std::optional<decltype(compute())> result;
    compute_with_room([&] { result.emplace(compute()); });
    return std::move(*result);
  }
}

}  // namespace stack

/// `compute()`, on a fresh stack if less than 256 KB is left of this one.
template <class Compute>
auto with_stack_room(Compute compute) {
  if (stack::has_room()) [[likely]] {
    return compute();
  }
  return stack::compute_with_room(compute);
}

}  // namespace agw::detail
