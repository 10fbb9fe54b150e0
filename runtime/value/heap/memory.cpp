// Each thread's stock of free blocks, and its count of the bytes in use.
#include "agw/detail/value/memory.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "agw/detail/value/payload.hpp"
#include "agw/limits.hpp"
#include "runtime/value/heap/blocks.hpp"
#include "runtime/value/heap/slabs.hpp"

#ifndef __has_feature
#define __has_feature(feature) 0
#endif

namespace agw::detail {
namespace heap {
namespace {

// AddressSanitizer sees only what comes from the global allocator.
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
constexpr bool uses_slabs = false;
#else
constexpr bool uses_slabs = true;
#endif

/// Any other object has a block of the global allocator, in which its digest comes before it.
bool lies_in_slab(std::size_t words) {
  return uses_slabs && words <= most_block_words;
}
using DigestWord = std::atomic<std::uint64_t>;

/// Free blocks of one size.
struct Shelf {
  FreeBlock* first = nullptr;
  std::ptrdiff_t room = 0;  ///< How many more it may keep. 0 while the stock is not open.
};

/// It needs no constructor, so using it needs no check that one has run.
struct Stock {
  enum class Stage : std::uint8_t { unopened, open, closed };

  std::array<Shelf, most_block_words + 1> shelves;  ///< By the words of a block.
  std::int64_t live_bytes = 0;
  std::int64_t ceiling = std::numeric_limits<std::int64_t>::max();
  Stage stage = Stage::unopened;
};

constinit thread_local Stock stock;
constinit thread_local std::uint64_t allowed_megabytes = 0;
constinit thread_local std::uint64_t allowed_length = Limits{}.length;

std::ptrdiff_t shelf_capacity(std::size_t words) {
  return static_cast<std::ptrdiff_t>(2 * slab_bytes / (words * word_bytes));
}

/// Opens a thread's stock, and returns its blocks when the thread ends.
struct StockKeeper {
  StockKeeper() {
    for (std::size_t words = 2; words <= most_block_words; ++words)
      stock.shelves[words].room = shelf_capacity(words);
    stock.stage = Stock::Stage::open;
  }
  ~StockKeeper() {
    for (std::size_t words = 2; words <= most_block_words; ++words) {
      const Shelf shelf = std::exchange(stock.shelves[words], {});
      return_to_slabs(shelf.first, static_cast<std::size_t>(shelf_capacity(words) - shelf.room));
    }
    stock.stage = Stock::Stage::closed;
  }
};

/// False while the thread ends, when destructors may still make and drop values.
bool open_stock() {
  if (stock.stage == Stock::Stage::unopened) {
    thread_local const StockKeeper keeper;
  }
  return stock.stage == Stock::Stage::open;
}

[[noreturn]] void refuse_room(std::string_view things) {
  throw LimitReached{std::string(things) + " need more than " + std::to_string(allowed_megabytes) + " MB",
                     "--max-memory"};
}

bool has_room(std::size_t bytes) {
  return stock.live_bytes + static_cast<std::int64_t>(bytes) <= stock.ceiling;
}

void* restock_and_take(std::size_t words) {
  const bool is_open = open_stock();
  const FreeBlocks blocks = take_from_slabs(words);
  if (is_open) {
    stock.shelves[words] = {blocks.first->next,
                            shelf_capacity(words) + 1 - static_cast<std::ptrdiff_t>(blocks.count)};
  } else {
    return_to_slabs(blocks.first->next, blocks.count - 1);
  }
  return blocks.first;
}

/// A block that is too large for a slab has the word for its digest just before it.
void* take_large_block(std::size_t words) {
  auto* const digest = new (::operator new((words + 1) * word_bytes)) DigestWord;
  return digest + 1;
}

/// For a size of which the stock has none, or at the ceiling.
[[gnu::noinline]] void* take_new_block(std::size_t words) {
  require_room(words * word_bytes);
  void* const block = lies_in_slab(words) ? restock_and_take(words) : take_large_block(words);
  stock.live_bytes += static_cast<std::int64_t>(words * word_bytes);
  return block;
}

/// For a block that the stock has no room for.
[[gnu::noinline]] void return_block(void* block, std::size_t words) noexcept {
  if (!lies_in_slab(words)) return ::operator delete(static_cast<DigestWord*>(block) - 1);
  if (open_stock()) {
    Shelf& shelf = stock.shelves[words];
    const std::ptrdiff_t surplus =
        shelf_capacity(words) / 2 - std::min(shelf.room, shelf_capacity(words) / 2);
    shelf = {return_to_slabs(shelf.first, static_cast<std::size_t>(surplus)), shelf.room + surplus};
  }
  return_to_slabs(new (block) FreeBlock{nullptr}, 1);
}

[[gnu::always_inline]] inline void free_block(Stock& own, const Object* object) {
  const std::size_t words = object->words();
  own.live_bytes -= static_cast<std::int64_t>(words * word_bytes);
  void* const block = const_cast<Object*>(object);
  if (!lies_in_slab(words) || own.shelves[words].room == 0) [[unlikely]]
    return return_block(block, words);
  Shelf& shelf = own.shelves[words];
  --shelf.room;
  shelf.first = new (block) FreeBlock{shelf.first};
}

[[gnu::noinline]] void delete_payload(const Object* object) {
  const Payload* payload = &payload_of(object);
  stock.live_bytes -= static_cast<std::int64_t>(payload->footprint());
  delete payload;
}

/// Gives up a reference, and tells whether it was the last.
[[gnu::always_inline]] inline bool release(const Object* object) {
  constexpr std::uint32_t shared = 2 * Object::one_reference;
  const std::uint32_t state = object->state.load(std::memory_order_acquire);
  if (state < shared) [[likely]]
    return true;
  if (!single_threaded())
    return object->state.fetch_sub(Object::one_reference, std::memory_order_acq_rel) < shared;
  object->state.store(state - Object::one_reference, std::memory_order_relaxed);
  return false;
}

/// Needs no memory at any depth: an object whose child dies with it keeps the way back in that child's place,
/// and the child's position in its `state`. The last children go first, so the walk mostly runs backward
/// through memory.
[[gnu::noinline]] void destroy(Object* object) noexcept {
  Stock& own = stock;
  Object* parent = nullptr;
  for (std::uint32_t left = object->count;;) {
    if (left > 0) {
      Value& child = object->children()[--left];
      if (!child.is_object() || !release(child.object())) continue;
      auto* const dead = const_cast<Object*>(child.object());
      new (&child) Value(Value::from_word(reinterpret_cast<std::uintptr_t>(parent)));
      object->state.store(left, std::memory_order_relaxed);
      parent = std::exchange(object, dead);
      left = object->count;
      continue;
    }
    if (object->kind >= Kind::big_integer) [[unlikely]]
      delete_payload(object);
    free_block(own, object);
    if (parent == nullptr) return;
    object = parent;
    left = object->state.load(std::memory_order_relaxed);
    parent = reinterpret_cast<Object*>(static_cast<std::uintptr_t>(object->children()[left].word()));
  }
}

}  // namespace

void* take_block(std::size_t words) {
  Stock& own = stock;
  if (!lies_in_slab(words) || own.shelves[words].first == nullptr || !has_room(words * word_bytes))
      [[unlikely]]
    return take_new_block(words);
  Shelf& shelf = own.shelves[words];
  ++shelf.room;
  own.live_bytes += static_cast<std::int64_t>(words * word_bytes);
  return std::exchange(shelf.first, shelf.first->next);
}

void drop(const Object* object) noexcept {
  if (release(object)) destroy(const_cast<Object*>(object));
}

void free_emptied(const Object* object) noexcept {
  free_block(stock, object);
}

std::atomic<std::uint64_t>& digest_place(const Object* object) {
  if (lies_in_slab(object->words())) return side_word(object);
  return reinterpret_cast<DigestWord*>(const_cast<Object*>(object))[-1];
}

Value box(Kind kind, std::unique_ptr<const Payload> payload) {
  require_room(payload->footprint());
  Object* object = allocate(kind, 0, 0);
  stock.live_bytes += static_cast<std::int64_t>(payload->footprint());
  new (object->data()) const Payload*(payload.release());
  return Value::adopt(object);
}

void require_room(std::size_t bytes, std::string_view things) {
  if (!has_room(bytes)) refuse_room(things);
}

void require_length(std::size_t length) {
  if (length <= allowed_length) return;
  const std::string message = "a string or a list grew past a length of " + std::to_string(allowed_length);
  if (allowed_length < most_countable) throw LimitReached{message, "--max-length"};
  throw LimitReached{message + ", and no option raises that limit; keep it as a list of parts"};
}

}  // namespace heap

std::int64_t live_value_bytes() {
  return heap::stock.live_bytes;
}

LengthScope::LengthScope(std::uint64_t length) : outer_(heap::allowed_length) {
  constexpr std::uint64_t always_allowed = 64;
  heap::allowed_length = std::clamp(length, always_allowed, most_countable);
}

LengthScope::~LengthScope() {
  heap::allowed_length = outer_;
}

ValueMemoryScope::ValueMemoryScope(std::uint64_t megabytes)
    : outer_ceiling_(heap::stock.ceiling), outer_megabytes_(heap::allowed_megabytes) {
  constexpr std::uint64_t beyond_any_machine = std::uint64_t{1} << 40;
  heap::allowed_megabytes = megabytes;
  heap::stock.ceiling =
      heap::stock.live_bytes + static_cast<std::int64_t>(std::min(megabytes, beyond_any_machine) << 20);
}

ValueMemoryScope::~ValueMemoryScope() {
  heap::stock.ceiling = outer_ceiling_;
  heap::allowed_megabytes = outer_megabytes_;
}

}  // namespace agw::detail
