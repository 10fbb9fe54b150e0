#include "runtime/value/collection/balance.hpp"

#include <algorithm>
#include <memory>

namespace agw::detail::heap {
namespace {

int height_of(const Value& tree) {
  return tree.is_object() ? tree.object()->height : 0;
}

Value make_node(Kind kind, Value left, Entry entry, Value right) {
  const std::size_t size = length_of(left) + length_of(right) + (entry.empty() ? 0 : 1);
  Object* node = allocate(kind, 2 + entry.size(), static_cast<std::uint32_t>(size));
  node->height = static_cast<std::uint8_t>(std::max(height_of(left), height_of(right)) + 1);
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

}  // namespace agw::detail::heap
