// Advice to the C library's allocator.
#pragma once

#include <cstddef>

namespace agw::detail {

/// About so many bytes of small objects are about to be made. Puts their room on huge pages, where the system
/// allows that, so that filling it takes fewer page faults. It acts on the whole process, so only a program
/// should call it, and before it starts a thread.
void prepare_heap(std::size_t bytes);

}  // namespace agw::detail
