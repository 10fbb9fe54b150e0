// AVL balancing by `join` (Blelloch, Ferizovic and Sun 2016), for the nodes of ropes, sets and maps.
//
// A node's children are its left side, its right side and its entry: nothing in a rope, a key in a set, and a
// key and its value in a map.
#pragma once

#include <span>

#include "agw/value.hpp"

namespace agw::detail::heap {

using Entry = std::span<const Value>;

inline std::span<const Value> children_of(const Object* object) {
  return {object->children(), object->count};
}
inline const Value& left_of(const Value& node) {
  return node.member(0);
}
inline const Value& right_of(const Value& node) {
  return node.member(1);
}
inline Entry entry_of(const Value& node) {
  return children_of(node.object()).subspan(2);
}

/// The bytes of a string, or the elements of a collection.
inline std::size_t length_of(const Value& value) {
  if (value.is_object()) return value.object()->size();
  return value.is_short_string() ? value.short_string().size() : 0;
}

/// 0 for an empty tree, and for a leaf of a rope.
inline int height_of(const Value& tree) {
  const bool has_extent = tree.is_object() && tree.object()->short_size == Object::in_extent;
  return has_extent ? static_cast<int>(tree.object()->extent().height) : 0;
}

/// A node of a rope or a tree, whose children the caller constructs.
Object* allocate_node(Kind kind, std::size_t count, std::size_t size);

/// A balanced tree of `left`, `entry` and `right`, in time that grows with the difference of their heights.
Value join(Kind kind, Value left, Entry entry, Value right);

/// Restores the height and the balance of an unshared node, one of whose sides has been replaced.
void rebalance_unshared(Value& node);

}  // namespace agw::detail::heap
