// The layout of the values that do not fit in a word, and their allocation.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <new>

#include "agw/detail/platform/single_threaded.hpp"

namespace agw {
class Value;
}

namespace agw::detail::heap {

enum class Kind : std::uint8_t {
  record,      ///< Children: the members. Data: an Extent, if the tag is too large for the header.
  fraction,    ///< Children: a numerator and a denominator above 1, in lowest terms.
  list_leaf,   ///< Children: the elements.
  floating,    ///< Data: a double.
  ascii_leaf,  ///< Data: the bytes, each of which is a character.
  text_leaf,   ///< Data: the bytes, some of which are not ASCII.

  // The data of these four begins with an Extent.
  text_slice,   ///< Child: a TextBuffer. Data: a SliceData. See text.hpp.
  text_branch,  ///< Children: two or three strings. Data: a TextData. See rope.hpp.
  list_branch,  ///< Children: two or three lists. See rope.hpp.
  tree,         ///< Children: the left tree, the right tree, a key and, in a map, its value.

  // The data of these is a pointer to a Payload. See payload.hpp.
  big_integer,
  text_buffer,
  opaque,
};

/// What the header has no room for.
struct Extent {
  std::uint32_t size;
  std::uint32_t height;  ///< In a balanced tree.
};

/// The header of every object, in one word. It is followed by `count` values, and then by the data of its
/// kind. An object never changes while it is shared, apart from its atomic members.
struct Object {
  static constexpr std::uint32_t has_digest = 1;
  static constexpr std::uint32_t one_reference = 2;
  static constexpr std::uint8_t in_extent = UINT8_MAX;

  mutable std::atomic<std::uint32_t> state;  ///< `one_reference` for each holder, and the bit `has_digest`.
  Kind kind : 4;
  std::uint8_t data_words : 4;
  std::uint8_t short_size;  ///< The size, or `in_extent`.
  std::uint16_t count;

  /// A record's tag, a collection's length, or the bytes of a string.
  std::uint32_t size() const { return short_size != in_extent ? short_size : extent().size; }
  std::size_t words() const { return std::size_t{1} + count + data_words; }
  bool is_shared() const { return state.load(std::memory_order_acquire) >= 2 * one_reference; }

  Value* children() { return reinterpret_cast<Value*>(this + 1); }
  const Value* children() const { return reinterpret_cast<const Value*>(this + 1); }
  void* data() { return reinterpret_cast<std::uint64_t*>(this + 1) + count; }
  const void* data() const { return reinterpret_cast<const std::uint64_t*>(this + 1) + count; }
  Extent& extent() { return *static_cast<Extent*>(data()); }
  const Extent& extent() const { return *static_cast<const Extent*>(data()); }
};

constexpr std::uint32_t data_words_of(Kind kind, std::uint32_t size) {
  if (kind == Kind::record) return size >= Object::in_extent ? 1 : 0;
  if (kind == Kind::fraction || kind == Kind::list_leaf) return 0;
  if (kind == Kind::ascii_leaf || kind == Kind::text_leaf) return (size + 7) / 8;
  return kind == Kind::text_slice ? 3 : kind == Kind::text_branch ? 2 : 1;
}

/// Room for an object. Throws LimitReached if this thread's values may not grow.
[[gnu::malloc, gnu::returns_nonnull]] void* take_block(std::size_t words);

/// A new object with one reference. The caller constructs its children, and any data after its Extent.
[[gnu::always_inline]] inline Object* allocate(Kind kind, std::size_t count, std::uint32_t size) {
  const bool has_extent = size >= Object::in_extent || (kind >= Kind::text_slice && kind <= Kind::tree);
  const std::uint32_t data_words = data_words_of(kind, size);
  auto* object = new (take_block(1 + count + data_words)) Object{
      Object::one_reference, kind, static_cast<std::uint8_t>(data_words),
      has_extent ? Object::in_extent : static_cast<std::uint8_t>(size), static_cast<std::uint16_t>(count)};
  if (has_extent) new (object->data()) Extent{size, 0};
  return object;
}

/// Gives up a reference. If it was the last, frees the object and all that only it kept alive.
void drop(const Object* object) noexcept;

/// A count of 1 is no shortcut here: two threads may copy the same constant at once.
inline void retain(const Object* object) {
  if (single_threaded()) {
    const std::uint32_t state = object->state.load(std::memory_order_relaxed);
    object->state.store(state + Object::one_reference, std::memory_order_relaxed);
  } else {
    object->state.fetch_add(Object::one_reference, std::memory_order_relaxed);
  }
}

}  // namespace agw::detail::heap
