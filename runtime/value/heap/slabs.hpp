// The memory that small objects lie in, for all threads.
//
// A slab (Bonwick 1994) is cut into blocks of one size, with nothing between them. Slabs are cut from chunks
// of the global allocator, which are large enough for huge pages. No thread owns a slab, so a block may come
// back from any thread at any time. An empty slab can be cut again for another size, and an empty chunk is
// freed. These functions take a lock, so memory.cpp calls them for many blocks at once.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

namespace agw::detail::heap {

inline constexpr std::size_t word_bytes = 8;
inline constexpr std::size_t slab_bytes = 16 << 10;

/// A block has from 2 to so many words. That is enough for every object but a wide record.
inline constexpr std::size_t most_block_words = 18;

struct FreeBlock {
  FreeBlock* next;
};

/// A list that ends in null.
struct FreeBlocks {
  FreeBlock* first = nullptr;
  std::size_t count = 0;
};

/// At least one block, and less than two slabs' worth. Throws std::bad_alloc.
FreeBlocks take_from_slabs(std::size_t words);

/// Takes back the first `count` blocks of a list, and gives the rest of it.
FreeBlock* return_to_slabs(FreeBlock* first, std::size_t count) noexcept;

/// A word that belongs to a block, but lies apart from it. Most values are never hashed, so a slab has these
/// only once one is asked for. Throws std::bad_alloc.
std::atomic<std::uint64_t>& side_word(const void* block);

}  // namespace agw::detail::heap
