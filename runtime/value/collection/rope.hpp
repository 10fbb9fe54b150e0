// Persistent sequences (Boehm, Atkinson and Plass 1995), shared by strings and lists.
//
// A rope is a leaf, or a branch with three children: a front leaf, a middle and a back leaf. The middle is
// empty, a leaf, or an AVL tree of branches with two children. Adding at either end copies one small leaf and
// the root; only a full leaf goes into the middle, so the cost of balancing is shared by all its elements.
#pragma once

#include <algorithm>

#include "agw/detail/value/memory.hpp"
#include "runtime/value/collection/balance.hpp"

namespace agw::detail::heap {

/// `Leaves` gives the kind of a `branch`, the `empty()` leaf, and how to `merge` and `slice` leaves. Leaves
/// are merged up to its `capacity`, and a rope no longer than that is always one leaf.
template <class Leaves>
class Rope {
 public:
  static bool is_leaf(const Value& rope) { return !rope.is_object(Leaves::branch); }

  static Value concatenate(const Value& left, const Value& right) {
    if (length_of(left) == 0) return right;
    if (length_of(right) == 0) return left;
    require_length(length_of(left) + length_of(right));

    if (is_leaf(left) && is_leaf(right)) {
      return fit(left, right) ? Leaves::merge(left, right) : root(left, Leaves::empty(), right);
    }
    if (is_leaf(right)) {
      if (fit(back(left), right)) return root(front(left), middle(left), Leaves::merge(back(left), right));
      return root(front(left), link(middle(left), back(left)), right);
    }
    if (is_leaf(left)) {
      if (fit(left, front(right))) return root(Leaves::merge(left, front(right)), middle(right), back(right));
      return root(left, link(front(right), middle(right)), back(right));
    }
    Value seam = fit(back(left), front(right)) ? Leaves::merge(back(left), front(right))
                                               : link(back(left), front(right));
    return root(front(left), link(link(middle(left), std::move(seam)), middle(right)), back(right));
  }

  /// The elements from `from` up to `to`, where `from <= to <= length`.
  static Value slice(const Value& rope, std::size_t from, std::size_t to) {
    if (is_leaf(rope) || to - from == length_of(rope)) return cut(rope, 0, from, to);
    if (to - from <= Leaves::capacity) return gather(rope, 0, from, to);

    Value first = cut(front(rope), 0, from, to);
    Value inner = cut(middle(rope), length_of(front(rope)), from, to);
    Value last = cut(back(rope), length_of(rope) - length_of(back(rope)), from, to);
    if (length_of(first) == 0) {
      first = edge_leaf(inner, left_of);
      inner = cut(inner, 0, length_of(first), length_of(inner));
    }
    if (length_of(last) == 0) {
      last = edge_leaf(inner, right_of);
      inner = cut(inner, 0, 0, length_of(inner) - length_of(last));
    }
    if (length_of(first) == 0) return last;
    if (length_of(last) == 0) return first;
    return root(std::move(first), std::move(inner), std::move(last));
  }

 private:
  static const Value& front(const Value& rope) { return rope.member(0); }
  static const Value& middle(const Value& rope) { return rope.member(1); }
  static const Value& back(const Value& rope) { return rope.member(2); }

  static bool fit(const Value& left, const Value& right) {
    return length_of(left) + length_of(right) <= Leaves::capacity;
  }

  static Value root(Value first, Value inner, Value last) {
    Object* const node =
        allocate_node(Leaves::branch, 3, length_of(first) + length_of(inner) + length_of(last));
    new (node->children()) Value(std::move(first));
    new (node->children() + 1) Value(std::move(inner));
    new (node->children() + 2) Value(std::move(last));
    return Value::adopt(node);
  }

  /// Joins two middles.
  static Value link(Value left, Value right) {
    if (length_of(left) == 0) return right;
    if (length_of(right) == 0) return left;
    return join(Leaves::branch, std::move(left), {}, std::move(right));
  }

  static const Value& edge_leaf(const Value& tree, const Value& (*side)(const Value&)) {
    const Value* node = &tree;
    while (!is_leaf(*node)) node = &side(*node);
    return *node;
  }

  /// What lies between `from` and `to` of a middle that begins at `start`.
  static Value cut(const Value& tree, std::size_t start, std::size_t from, std::size_t to) {
    const std::size_t end = start + length_of(tree);
    if (from <= start && end <= to) return tree;
    if (to <= start || end <= from) return Leaves::empty();
    if (is_leaf(tree)) return Leaves::slice(tree, std::max(from, start) - start, std::min(to, end) - start);
    return link(cut(left_of(tree), start, from, to),
                cut(right_of(tree), start + length_of(left_of(tree)), from, to));
  }

  /// Like `cut`, for a stretch that fits in one leaf.
  static Value gather(const Value& rope, std::size_t start, std::size_t from, std::size_t to) {
    if (is_leaf(rope)) return cut(rope, start, from, to);
    Value leaf = Leaves::empty();
    for (const Value& part : children_of(rope.object())) {
      const std::size_t end = start + length_of(part);
      if (start < to && from < end) leaf = concatenate(leaf, gather(part, start, from, to));
      start = end;
    }
    return leaf;
  }
};

}  // namespace agw::detail::heap
