// Forward ranges over lists, sets and maps.
#pragma once

#include <bit>
#include <cstddef>
#include <iterator>
#include <utility>

#include "agw/value.hpp"

namespace agw::detail {

/// The elements of a list or a set, or the entries of a map. What is not an object is empty, or a mask.
inline std::size_t collection_size(const Value& collection) {
  if (collection.is_object()) return collection.object()->size();
  return collection.is_empty_collection() ? 0 : std::popcount(collection.word() >> 3);
}

inline Value collection_length(const Value& collection) {
  return Value::integer(static_cast<std::int64_t>(collection_size(collection)));
}

namespace heap {

/// Walks the leaves of a rope, and goes down from the root once for each.
class ListCursor {
 public:
  ListCursor() = default;
  explicit ListCursor(const Value& list) : root_(list.object()) {}

  const Value* seek(std::size_t index) {
    if (index >= end_) find_leaf(index);
    return leaf_->children() + (index - begin_);
  }

 private:
  void find_leaf(std::size_t index);

  const Object* root_ = nullptr;
  const Object* leaf_ = nullptr;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

/// Walks the keys of a tree. It remembers a small subtree, so most steps do not start from the root.
class TreeCursor {
 public:
  TreeCursor() = default;
  explicit TreeCursor(const Value& tree) : root_(tree.word()) {}

  /// A key. In a map, its value comes next in memory.
  const Value* seek(std::size_t index);

 private:
  std::uint64_t root_ = 0;  ///< The word of the collection, which for a set may be a bit mask.
  const Object* subtree_ = nullptr;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

/// `Read::read` makes an element from the place that the cursor points at.
template <class Cursor, class Read>
class Iterator {
 public:
  using iterator_category = std::forward_iterator_tag;
  using difference_type = std::ptrdiff_t;
  using reference = decltype(Read::read(nullptr));
  using value_type = std::remove_cvref_t<reference>;

  Iterator() = default;
  Iterator(const Value& collection, std::size_t index) : cursor_(collection), index_(index) {}

  reference operator*() const { return Read::read(cursor_.seek(index_)); }
  Iterator& operator++() {
    ++index_;
    return *this;
  }
  Iterator operator++(int) {
    cursor_.seek(index_);
    const Iterator before = *this;
    ++index_;
    return before;
  }
  bool operator==(const Iterator& other) const { return index_ == other.index_; }

 private:
  mutable Cursor cursor_;
  std::size_t index_ = 0;
};

struct ReadElement {
  static const Value& read(const Value* place) { return *place; }
};

struct ReadEntry {
  static std::pair<const Value&, const Value&> read(const Value* place) { return {place[0], place[1]}; }
};

/// Keeps its collection alive, so a loop may run over a temporary.
template <class Cursor, class Read>
class Range {
 public:
  explicit Range(Value collection) : collection_(std::move(collection)) {}

  Iterator<Cursor, Read> begin() const { return {collection_, 0}; }
  Iterator<Cursor, Read> end() const { return {collection_, size()}; }
  std::size_t size() const { return collection_size(collection_); }

 private:
  Value collection_;
};

}  // namespace heap

/// `for (const Value& element : ListElements(list))`.
using ListElements = heap::Range<heap::ListCursor, heap::ReadElement>;
/// The elements of a set, or the keys of a map, in ascending order.
using SetElements = heap::Range<heap::TreeCursor, heap::ReadElement>;
/// `for (const auto& [key, value] : MapEntries(map))`.
using MapEntries = heap::Range<heap::TreeCursor, heap::ReadEntry>;

}  // namespace agw::detail
