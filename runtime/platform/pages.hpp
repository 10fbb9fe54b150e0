// Advice to the system about the pages of memory.
#pragma once

#include <cstddef>

namespace agw::detail {

/// Asks for huge pages under a large block, so that filling it takes fewer page faults. It may do nothing.
void advise_huge_pages(const void* begin, std::size_t bytes);

}  // namespace agw::detail
