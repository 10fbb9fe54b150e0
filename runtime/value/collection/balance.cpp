#include "runtime/value/collection/balance.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/blocks.hpp"

namespace agw::detail::heap {
namespace {

Value make_node(Kind kind, Value left, Entry entry, Value right) {
  const std::size_t size = length_of(left) + length_of(right) + (entry.empty() ? 0 : 1);
  Object* node = allocate_node(kind, 2 + entry.size(), size);
  node->extent().height = static_cast<std::uint32_t>(std::max(height_of(left), height_of(right)) + 1);
  new (node->children()) Value(std::move(left));
  new (node->children() + 1) Value(std::move(right));
  std::uninitialized_copy(entry.begin(), entry.end(), node->children() + 2);
  return Value::adopt(node);
}

Value rotate_left(Kind kind, Value left, Entry entry, const Value& right) {
  const Value& inner = left_of(right);
  const Value& outer = right_of(right);
  if (height_of(inner) <= height_of(outer)) {
    return make_node(kind, make_node(kind, std::move(left), entry, inner), entry_of(right), outer);
  }
  return make_node(kind, make_node(kind, std::move(left), entry, left_of(inner)), entry_of(inner),
                   make_node(kind, right_of(inner), entry_of(right), outer));
}

Value rotate_right(Kind kind, const Value& left, Entry entry, Value right) {
  const Value& inner = right_of(left);
  const Value& outer = left_of(left);
  if (height_of(inner) <= height_of(outer)) {
    return make_node(kind, outer, entry_of(left), make_node(kind, inner, entry, std::move(right)));
  }
  return make_node(kind, make_node(kind, outer, entry_of(left), left_of(inner)), entry_of(inner),
                   make_node(kind, right_of(inner), entry, std::move(right)));
}

/// Makes a balanced node, by rotation if need be, of two sides whose heights differ by at most 2.
Value rebalance(Kind kind, Value left, Entry entry, Value right) {
  const int lean = height_of(right) - height_of(left);
  if (lean > 1) return rotate_left(kind, std::move(left), entry, right);
  if (lean < -1) return rotate_right(kind, left, entry, std::move(right));
  return make_node(kind, std::move(left), entry, std::move(right));
}

}  // namespace

Object* allocate_node(Kind kind, std::size_t count, std::size_t size) {
  const auto extent = static_cast<std::uint32_t>(size);
  if (kind == Kind::tree) return allocate(Kind::tree, count, extent);
  if (kind == Kind::list_branch) return allocate(Kind::list_branch, count, extent);
  Object* const node = allocate(Kind::text_branch, count, extent);
  new (node->data()) TextData{{extent, 0}};
  return node;
}

Value join(Kind kind, Value left, Entry entry, Value right) {
  const int lean = height_of(right) - height_of(left);
  if (lean > 2) {
    return rebalance(kind, join(kind, std::move(left), entry, left_of(right)), entry_of(right),
                     right_of(right));
  }
  if (lean < -2) {
    return rebalance(kind, left_of(left), entry_of(left),
                     join(kind, right_of(left), entry, std::move(right)));
  }
  return rebalance(kind, std::move(left), entry, std::move(right));
}

void rebalance_unshared(Value& node) {
  Object* const object = unshared(node);
  Value* const sides = object->children();
  const int left = height_of(sides[0]);
  const int right = height_of(sides[1]);
  if (std::abs(left - right) <= 1) {
    object->extent().height = static_cast<std::uint32_t>(std::max(left, right) + 1);
  } else {
    node = join(object->kind, std::move(sides[0]), entry_of(node), std::move(sides[1]));
  }
}

}  // namespace agw::detail::heap
