// The layout of the values that do not fit in a word, and their allocation.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "agw/detail/platform/single_threaded.hpp"

namespace agw {
class Value;
}

namespace agw::detail::heap {

enum class Kind : std::uint8_t {
  record,       ///< Children: the members.
  fraction,     ///< Children: a numerator and a denominator above 1, in lowest terms.
  floating,     ///< Data: a double.
  text_leaf,    ///< Data: the bytes.
  text_slice,   ///< Child: a TextBuffer. Data: a pointer to the first byte.
  text_branch,  ///< Children: two or three strings. See rope.hpp.
  list_leaf,    ///< Children: the elements.
  list_branch,  ///< Children: two or three lists. See rope.hpp.
  tree,         ///< Children: the left tree, the right tree, a key and, in a map, its value.
  big_integer,  ///< Data: a Payload, as in the kinds below. See payload.hpp.
  text_buffer,
  opaque,
};

/// The header of every object. It is followed by `count` values, and then by the data of its kind.
/// An object never changes once it is shared, apart from its atomic members.
struct Object {
  static constexpr std::uint32_t uncounted = UINT32_MAX;

  mutable std::atomic<std::uint32_t> references;
  Kind kind;
  std::uint8_t height;  ///< In a balanced tree; 0 for a leaf of a rope.
  std::uint16_t count;
  std::uint32_t size;  ///< A record's tag, a collection's length, or the bytes of a string or of other data.
  mutable std::atomic<std::uint32_t> characters;  ///< Of a string, once they have been counted.
  mutable std::atomic<std::uint64_t> digest;      ///< What the hash is made from; 0 until it is computed.

  Value* children() { return reinterpret_cast<Value*>(this + 1); }
  const Value* children() const { return reinterpret_cast<const Value*>(this + 1); }
  void* data() { return reinterpret_cast<std::uint64_t*>(this + 1) + count; }
  const void* data() const { return reinterpret_cast<const std::uint64_t*>(this + 1) + count; }
};

/// A new object with one reference. The caller constructs its children and its data.
Object* allocate(Kind kind, std::size_t count, std::uint32_t size);

/// Frees an object that has lost its last reference, and all that only it kept alive.
void destroy(const Object* object) noexcept;

extern constinit thread_local std::int64_t live_bytes;

/// A count of 1 is no shortcut here: two threads may copy the same constant at once.
inline void retain(const Object* object) {
  if (single_threaded()) {
    const std::uint32_t references = object->references.load(std::memory_order_relaxed);
    object->references.store(references + 1, std::memory_order_relaxed);
  } else {
    object->references.fetch_add(1, std::memory_order_relaxed);
  }
}

/// Drops a reference, and tells whether it was the last.
inline bool release(const Object* object) {
  const std::uint32_t references = object->references.load(std::memory_order_acquire);
  if (references == 1) return true;
  if (!single_threaded()) return object->references.fetch_sub(1, std::memory_order_acq_rel) == 1;
  object->references.store(references - 1, std::memory_order_relaxed);
  return false;
}

}  // namespace agw::detail::heap
