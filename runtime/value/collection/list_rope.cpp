// Makes lists longer. The elements of an unshared leaf move, and an unshared branch is changed in place.
#include "runtime/value/collection/list_rope.hpp"

#include <memory>

#include "agw/detail/value/lists.hpp"
#include "runtime/value/heap/blocks.hpp"

namespace agw::detail::heap {
namespace {

/// Constructs the elements of a leaf from `place` on, and gives their end. It uses up the leaf.
[[gnu::always_inline]] inline Value* pour(Value& leaf, Value* place) {
  const Object* const source = leaf.object();
  const std::size_t count = source->count;
  if (source->is_shared()) return std::uninitialized_copy_n(source->children(), count, place);
  for (std::size_t index = 0; index < count; ++index)
    new (place + index) Value(Value::from_word(source->children()[index].word()));
  surrender(leaf);
  free_emptied(source);
  return place + count;
}

[[gnu::always_inline]] inline Value with_element(Value& leaf, Value& element) {
  Object* const longer = allocate_leaf(leaf.member_count() + 1);
  new (pour(leaf, longer->children())) Value(std::move(element));
  return Value::adopt(longer);
}

/// Puts a leaf at the end of the middle of a rope. It recurses on the height of that tree.
void extend_middle(Value& middle, Value leaf) {
  if (middle.is_empty_collection()) {
    middle = std::move(leaf);
  } else if (Object* const node = ListRope::is_leaf(middle) ? nullptr : unshared(middle)) {
    node->extent().size += leaf.object()->count;
    extend_middle(node->children()[1], std::move(leaf));
    rebalance_unshared(middle);
  } else {
    middle = join(Kind::list_branch, std::move(middle), {}, std::move(leaf));
  }
}

/// The back leaf of an unshared root, whose length now counts `more` elements that the caller adds.
Value& lengthen(Object* root, std::size_t more) {
  require_length(root->extent().size + more);
  root->extent().size += static_cast<std::uint32_t>(more);
  return root->children()[2];
}

bool has_room(const Value& leaf, std::size_t more) {
  return leaf.member_count() + more <= ListLeaves::capacity;
}

Value concatenated(Value left, Value right) {
  if (!ListRope::is_leaf(right)) return ListRope::concatenate(left, right);
  const std::size_t more = right.member_count();
  if (ListRope::is_leaf(left)) {
    return has_room(left, more) ? ListLeaves::merge(std::move(left), std::move(right))
                                : ListRope::concatenate(left, right);
  }
  Object* const root = unshared(left);
  if (root == nullptr) return ListRope::concatenate(left, right);
  if (Value& back = lengthen(root, more); has_room(back, more)) {
    back = ListLeaves::merge(std::move(back), std::move(right));
  } else {
    extend_middle(root->children()[1], std::exchange(back, std::move(right)));
  }
  return left;
}

[[gnu::always_inline]] inline Value appended(Value list, Value element) {
  if (list.is_empty_collection()) return list_single(std::move(element));
  if (ListRope::is_leaf(list)) {
    if (has_room(list, 1)) return with_element(list, element);
  } else if (Object* const root = unshared(list); root != nullptr && has_room(root->children()[2], 1)) {
    Value& back = lengthen(root, 1);
    back = with_element(back, element);
    return list;
  }
  return concatenated(std::move(list), list_single(std::move(element)));
}

}  // namespace

Value ListLeaves::merge(Value left, Value right) {
  Object* const leaf = allocate_leaf(left.member_count() + right.member_count());
  pour(right, pour(left, leaf->children()));
  return Value::adopt(leaf);
}

Value ListLeaves::slice(const Value& leaf, std::size_t from, std::size_t to) {
  if (from == to) return empty();
  Object* const part = allocate_leaf(to - from);
  std::uninitialized_copy_n(&leaf.member(from), to - from, part->children());
  return Value::adopt(part);
}

std::uint64_t concatenate_lists(std::uint64_t left, std::uint64_t right) {
  Value list = concatenated(Value::from_word(left), Value::from_word(right));
  return surrender(list);
}

std::uint64_t append_to_list(std::uint64_t list, std::uint64_t element) {
  Value longer = appended(Value::from_word(list), Value::from_word(element));
  return surrender(longer);
}

}  // namespace agw::detail::heap
