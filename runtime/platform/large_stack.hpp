// Gives a task a large machine stack without leaving its thread, however small the thread's own stack is.
#pragma once

#include <cstddef>
#include <functional>

namespace agw::detail {

/// Runs `task` with `bytes` of stack below it: on the present stack if that has them, or if the system has no
/// memory for another. Pages that it does not touch cost nothing. An exception passes through.
void with_large_stack(std::size_t bytes, std::function<void()> task);

}  // namespace agw::detail
