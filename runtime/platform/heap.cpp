#include "runtime/platform/heap.hpp"

#include <algorithm>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>

#include "runtime/platform/pages.hpp"
#endif

namespace agw::detail {

#ifdef __GLIBC__

void prepare_heap(std::size_t bytes) {
  // Room that is set aside and never used would count against a limit.
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }

  // Setting anything stops glibc from raising the first two as it goes, so they get their highest values now.
  constexpr int largest_block_in_heap = 32 << 20;
  constexpr int usual_padding = 128 << 10;
  const int room = static_cast<int>(std::min<std::size_t>(bytes, 512 << 20));
  mallopt(M_MMAP_THRESHOLD, largest_block_in_heap);
  mallopt(M_TRIM_THRESHOLD, 2 * std::max(room, largest_block_in_heap));

  // A block that the heap has no room for makes it grow, by the padding too. All of that follows the block.
  mallopt(M_TOP_PAD, room);
  if (void* const first = std::malloc(1 << 20)) {
    advise_huge_pages(first, static_cast<std::size_t>(room));
    std::free(first);
  }
  mallopt(M_TOP_PAD, usual_padding);
}

#else

void prepare_heap(std::size_t /*bytes*/) {}

#endif

}  // namespace agw::detail
