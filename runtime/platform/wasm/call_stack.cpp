// WebAssembly cannot change stacks, so the one that it has is a limit. That is the stack in its memory. The
// browser keeps another for the calls themselves, and ends the instance if that one runs out first.
#include "agw/detail/platform/call_stack.hpp"

#include <emscripten/stack.h>

#include "agw/limits.hpp"
#include "runtime/platform/large_stack.hpp"

namespace agw::detail::stack {

constinit thread_local Room room;

void run_with_room(void (*task)(void*), void* argument) {
  constexpr std::size_t reserve_bytes = 256 << 10;
  const std::uintptr_t lowest = emscripten_stack_get_end() + reserve_bytes;
  room = {lowest, emscripten_stack_get_base() - lowest};
  if (!has_room()) throw LimitReached{"the calls nest too deeply for a browser"};
  task(argument);
}

}  // namespace agw::detail::stack

void agw::detail::with_large_stack(std::size_t, std::function<void()> task) {
  task();
}
