#include "runtime/platform/pages.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace agw::detail {

void advise_huge_pages([[maybe_unused]] const void* begin, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t huge_page = std::uintptr_t{2} << 20;
  const std::uintptr_t first =
      (reinterpret_cast<std::uintptr_t>(begin) + huge_page - 1) / huge_page * huge_page;
  const std::uintptr_t last = (reinterpret_cast<std::uintptr_t>(begin) + bytes) / huge_page * huge_page;
  // It is only advice, so a refusal does not matter.
  if (first < last) madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
#endif
}

}  // namespace agw::detail
