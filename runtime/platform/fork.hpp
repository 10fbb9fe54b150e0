// Keeps a lock usable in the child of a `fork`, which has none of the parent's other threads.
#pragma once

namespace agw::detail {

/// From now on, `lock` is called before each fork, and `unlock` after it, in both processes.
void hold_across_forks(void (*lock)(), void (*unlock)());

}  // namespace agw::detail
