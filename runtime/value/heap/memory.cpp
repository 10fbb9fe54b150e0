#include "agw/detail/value/memory.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "agw/detail/value/payload.hpp"
#include "agw/limits.hpp"

#ifndef __has_feature
#define __has_feature(feature) 0
#endif

namespace agw::detail {
namespace heap {

constinit thread_local std::int64_t live_bytes = 0;

namespace {

constinit thread_local std::int64_t ceiling = std::numeric_limits<std::int64_t>::max();
constinit thread_local std::uint64_t allowed_megabytes = 0;
constinit thread_local std::uint64_t allowed_length = Limits{}.length;

// Each thread keeps a bounded stock of freed blocks. They are ordinary blocks of the global allocator, so
// one may be freed by any thread, and memory goes back when a large value dies.
constexpr std::size_t size_classes = 12;
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
constexpr std::uint32_t stock_per_class = 0;
#else
constexpr std::uint32_t stock_per_class = 512;
#endif

struct FreeBlock {
  FreeBlock* next;
};

struct Shelf {
  FreeBlock* first = nullptr;
  std::uint32_t room = 0;  ///< How many more blocks it may keep. 0 while the thread has no StockKeeper.
};

constinit thread_local std::array<Shelf, size_classes> shelves;
constinit thread_local bool stock_opened = false;

/// Opens a thread's shelves, and frees their blocks when the thread ends. It is a separate object so that the
/// shelves need no constructor, and using them needs no check that one has run.
struct StockKeeper {
  StockKeeper() {
    for (Shelf& shelf : shelves) shelf.room = stock_per_class;
  }
  ~StockKeeper() {
    for (Shelf& shelf : shelves) {
      while (shelf.first != nullptr) ::operator delete(std::exchange(shelf.first, shelf.first->next));
      shelf.room = 0;
    }
  }
};

bool has_payload(Kind kind) {
  return kind >= Kind::big_integer;
}

/// A block of class n takes 16n bytes, of which the allocator keeps 8 for itself.
std::size_t size_class_of(Kind kind, std::size_t count, std::size_t size) {
  std::size_t bytes = sizeof(Object) + count * sizeof(Value);
  if (kind == Kind::text_leaf) bytes += size;
  if (kind == Kind::floating || kind == Kind::text_slice || has_payload(kind)) bytes += 8;
  return (bytes + 8 + 15) / 16;
}

[[noreturn]] void refuse_room(std::string_view things) {
  throw LimitReached{std::string(things) + " need more than " + std::to_string(allowed_megabytes) + " MB",
                     "--max-memory"};
}

bool has_room(std::size_t bytes) {
  return live_bytes + static_cast<std::int64_t>(bytes) <= ceiling;
}

void* new_block(std::size_t size_class) {
  if (!stock_opened) {
    stock_opened = true;
    thread_local const StockKeeper keeper;
  }
  if (!has_room(size_class * 16)) refuse_room("values");
  return ::operator new(size_class * 16 - 8);
}

void* take_block(std::size_t size_class) {
  if (size_class >= size_classes || shelves[size_class].first == nullptr) return new_block(size_class);
  Shelf& shelf = shelves[size_class];
  ++shelf.room;
  return std::exchange(shelf.first, shelf.first->next);
}

void free_object(const Object* object) {
  if (has_payload(object->kind)) {
    const Payload* payload = &payload_of(object);
    live_bytes -= static_cast<std::int64_t>(payload->footprint());
    delete payload;
  }
  const std::size_t size_class = size_class_of(object->kind, object->count, object->size);
  live_bytes -= static_cast<std::int64_t>(size_class * 16);

  void* block = const_cast<Object*>(object);
  if (size_class >= size_classes || shelves[size_class].room == 0) return ::operator delete(block);
  Shelf& shelf = shelves[size_class];
  --shelf.room;
  shelf.first = new (block) FreeBlock{shelf.first};
}

}  // namespace

Object* allocate(Kind kind, std::size_t count, std::uint32_t size) {
  const std::size_t size_class = size_class_of(kind, count, size);
  void* block = take_block(size_class);
  live_bytes += static_cast<std::int64_t>(size_class * 16);
  return new (block) Object{1, kind, 0, static_cast<std::uint16_t>(count), size, Object::uncounted, 0};
}

void destroy(const Object* object) noexcept {
  // Dead objects wait in a list that is linked through their digests, so freeing needs no memory.
  const Object* waiting = nullptr;
  while (true) {
    for (const Value& child : std::span(object->children(), object->count)) {
      if (!child.is_object() || !release(child.object())) continue;
      child.object()->digest.store(reinterpret_cast<std::uintptr_t>(waiting), std::memory_order_relaxed);
      waiting = child.object();
    }
    free_object(object);
    if (waiting == nullptr) return;
    object = waiting;
    waiting = reinterpret_cast<const Object*>(object->digest.load(std::memory_order_relaxed));
  }
}

Value box(Kind kind, std::unique_ptr<const Payload> payload) {
  require_room(payload->footprint());
  Object* object = allocate(kind, 0, 0);
  live_bytes += static_cast<std::int64_t>(payload->footprint());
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

LengthScope::LengthScope(std::uint64_t length) : outer_(heap::allowed_length) {
  constexpr std::uint64_t always_allowed = 64;
  heap::allowed_length = std::clamp(length, always_allowed, most_countable);
}

LengthScope::~LengthScope() {
  heap::allowed_length = outer_;
}

ValueMemoryScope::ValueMemoryScope(std::uint64_t megabytes)
    : outer_ceiling_(heap::ceiling), outer_megabytes_(heap::allowed_megabytes) {
  constexpr std::uint64_t beyond_any_machine = std::uint64_t{1} << 40;
  heap::allowed_megabytes = megabytes;
  heap::ceiling = heap::live_bytes + static_cast<std::int64_t>(std::min(megabytes, beyond_any_machine) << 20);
}

ValueMemoryScope::~ValueMemoryScope() {
  heap::ceiling = outer_ceiling_;
  heap::allowed_megabytes = outer_megabytes_;
}

}  // namespace agw::detail
