// Makes a command independent of the state in which it was started.
#pragma once

#include <cstddef>

namespace agw::detail {

/// Afterwards a write past `ulimit -f` fails like one to a full disk, a child's exit status can be read, and
/// no file that is opened can take the place of a closed standard stream, whose use still fails.
void settle_surroundings();

/// Lets the main thread's stack grow to `bytes`, or as near to that as the system's hard limit allows.
void enlarge_main_stack(std::size_t bytes);

}  // namespace agw::detail
