#include "runtime/value/heap/slabs.hpp"

#include <array>
#include <boost/intrusive/list.hpp>
#include <memory>
#include <mutex>
#include <new>
#include <utility>

#include "runtime/platform/fork.hpp"
#include "runtime/platform/pages.hpp"

namespace agw::detail::heap {
namespace {

/// The first chunk is smaller than a huge page, so that a short run touches little memory.
constexpr std::size_t first_chunk_bytes = 1 << 20;
constexpr std::size_t chunk_bytes = 8 << 20;
constexpr std::size_t huge_page_bytes = 2 << 20;

constexpr std::size_t least_block_bytes = 2 * word_bytes;
using SideWords = std::array<std::atomic<std::uint64_t>, slab_bytes / least_block_bytes>;

using Listed = boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>>;

class SlabPool;

struct Chunk : Listed {
  Chunk(std::size_t size, std::size_t boundary)
      : bytes(size), alignment{boundary}, begin(static_cast<std::byte*>(::operator new(bytes, alignment))) {
    advise_huge_pages(begin, bytes);
  }
  Chunk(const Chunk&) = delete;
  Chunk& operator=(const Chunk&) = delete;
  ~Chunk() { ::operator delete(begin, alignment); }

  bool is_full() const { return slabs_in_use == bytes / slab_bytes; }

  const std::size_t bytes;
  const std::align_val_t alignment;
  std::byte* const begin;
  std::size_t slabs_in_use = 0;
  FreeBlock* returned = nullptr;  ///< Slabs that were in use. If there is none, the rest are untouched.
};

/// Stands at the start of its memory, which is aligned to its size, so that a block can find it.
struct Slab : Listed {
  Slab(SlabPool& its_pool, Chunk& its_chunk, std::size_t block_words)
      : pool(its_pool),
        chunk(its_chunk),
        words(static_cast<std::uint32_t>(block_words)),
        capacity(static_cast<std::uint32_t>((slab_bytes - sizeof(Slab)) / (words * word_bytes))) {}
  Slab(const Slab&) = delete;
  Slab& operator=(const Slab&) = delete;
  ~Slab() { delete side_words.load(std::memory_order_relaxed); }

  static std::size_t offset_of(const void* block) {
    return reinterpret_cast<std::uintptr_t>(block) % slab_bytes;
  }
  static Slab& of(const void* block) {
    return *reinterpret_cast<Slab*>(const_cast<std::byte*>(static_cast<const std::byte*>(block)) -
                                    offset_of(block));
  }

  /// All its blocks, in the order of their addresses.
  FreeBlocks cut() {
    std::byte* const first = reinterpret_cast<std::byte*>(this + 1);
    const std::size_t step = words * word_bytes;
    std::byte* const last = first + (capacity - 1) * step;
    for (std::byte* block = first; block != last; block += step)
      new (block) FreeBlock{reinterpret_cast<FreeBlock*>(block + step)};
    new (last) FreeBlock{nullptr};
    return {reinterpret_cast<FreeBlock*>(first), capacity};
  }

  /// A process may hold several copies of this library, and pass values from one to another.
  SlabPool& pool;
  Chunk& chunk;
  const std::uint32_t words;
  const std::uint32_t capacity;
  FreeBlocks free;
  FreeBlock* last_free = nullptr;
  alignas(word_bytes) std::atomic<SideWords*> side_words = nullptr;
};

class SlabPool {
 public:
  /// It is never destroyed, since values may outlive every static object.
  static SlabPool& instance() {
    static SlabPool* const pool = [] {
      static constinit SlabPool* made = nullptr;
      made = new SlabPool;
      hold_across_forks([] { made->mutex.lock(); }, [] { made->mutex.unlock(); });
      return made;
    }();
    return *pool;
  }

  /// Hold it for any call below.
  std::mutex mutex;

  /// The free blocks of slabs that are partly in use. There may be none.
  FreeBlocks gather(std::size_t words) {
    FreeBlocks blocks;
    auto& slabs = partly_free_[words];
    while (!slabs.empty() && blocks.count < slabs.front().capacity / 4) {
      Slab& slab = slabs.front();
      slabs.pop_front();
      slab.last_free->next = blocks.first;
      blocks = {slab.free.first, blocks.count + slab.free.count};
      slab.free = {};
    }
    return blocks;
  }

  Slab& new_slab(std::size_t words) {
    if (open_chunks_.empty()) open_chunk();
    Chunk& chunk = open_chunks_.front();
    void* const memory = chunk.returned != nullptr
                             ? static_cast<void*>(std::exchange(chunk.returned, chunk.returned->next))
                             : chunk.begin + chunk.slabs_in_use * slab_bytes;
    ++chunk.slabs_in_use;
    if (chunk.is_full()) open_chunks_.pop_front();
    return *new (memory) Slab(*this, chunk, words);
  }

  /// `blocks` all lie in `slab`, and end with `last`.
  void take_back(Slab& slab, FreeBlocks blocks, FreeBlock* last) {
    auto& slabs = partly_free_[slab.words];
    if (slab.free.count == 0) {
      slab.last_free = last;
      slabs.push_back(slab);
    }
    last->next = slab.free.first;
    slab.free = {blocks.first, slab.free.count + blocks.count};
    if (slab.free.count < slab.capacity) return;
    slabs.erase(slabs.iterator_to(slab));
    retire(slab);
  }

 private:
  void open_chunk() {
    if (spare_ == nullptr) {
      spare_ = has_begun_ ? std::make_unique<Chunk>(chunk_bytes, huge_page_bytes)
                          : std::make_unique<Chunk>(first_chunk_bytes, slab_bytes);
      has_begun_ = true;
    }
    open_chunks_.push_back(*spare_.release());
  }

  void retire(Slab& slab) {
    Chunk& chunk = slab.chunk;
    slab.~Slab();
    if (chunk.is_full()) open_chunks_.push_back(chunk);
    chunk.returned = new (&slab) FreeBlock{chunk.returned};
    if (--chunk.slabs_in_use > 0) return;
    open_chunks_.erase(open_chunks_.iterator_to(chunk));
    chunk.returned = nullptr;
    spare_.reset(&chunk);
  }

  std::array<boost::intrusive::list<Slab>, most_block_words + 1> partly_free_;  ///< By the words of a block.
  boost::intrusive::list<Chunk> open_chunks_;                                   ///< Neither full nor spare.
  std::unique_ptr<Chunk>
      spare_;  ///< An empty one, so that a heap of steady size asks the system for nothing.
  bool has_begun_ = false;
};

}  // namespace

FreeBlocks take_from_slabs(std::size_t words) {
  SlabPool& pool = SlabPool::instance();
  std::unique_lock lock(pool.mutex);
  if (const FreeBlocks blocks = pool.gather(words); blocks.count > 0) return blocks;
  Slab& slab = pool.new_slab(words);
  lock.unlock();
  return slab.cut();
}

FreeBlock* return_to_slabs(FreeBlock* first, std::size_t count) noexcept {
  while (count > 0) {
    SlabPool& pool = Slab::of(first).pool;
    const std::lock_guard lock(pool.mutex);
    do {
      Slab& slab = Slab::of(first);
      FreeBlocks run{first, 1};
      FreeBlock* last = first;
      for (; run.count < count && &Slab::of(last->next) == &slab; ++run.count) last = last->next;
      first = last->next;
      count -= run.count;
      pool.take_back(slab, run, last);
    } while (count > 0 && &Slab::of(first).pool == &pool);
  }
  return first;
}

std::atomic<std::uint64_t>& side_word(const void* block) {
  std::atomic<SideWords*>& place = Slab::of(block).side_words;
  SideWords* words = place.load(std::memory_order_acquire);
  if (words == nullptr) [[unlikely]] {
    auto made = std::make_unique<SideWords>();
    if (place.compare_exchange_strong(words, made.get(), std::memory_order_acq_rel)) words = made.release();
  }
  return (*words)[Slab::offset_of(block) / least_block_bytes];
}

}  // namespace agw::detail::heap
