#include "agw/detail/value/iterators.hpp"

#include <array>

#include "agw/detail/limits/meter.hpp"
#include "runtime/value/collection/balance.hpp"
#include "runtime/value/collection/bit_mask.hpp"

namespace agw::detail::heap {
namespace {

/// Goes down toward the entry at `index`, to a node that holds it or has at most `size` entries.
/// `begin` is the index of the node's first entry.
const Object* descend(const Object* node, std::size_t& begin, std::size_t index, std::size_t size) {
  while (node->size() > size) {
    const std::size_t own = begin + length_of(node->children()[0]);
    if (index == own) break;
    if (index > own) begin = own + 1;
    node = node->children()[index > own ? 1 : 0].object();
  }
  return node;
}

const Value* element_of_mask(std::uint64_t mask, std::size_t index) {
  static const std::array<Value, mask_width> elements = [] {
    std::array<Value, mask_width> all;
    for (std::uint32_t tag = 0; tag < mask_width; ++tag) all[tag] = Value::record(tag);
    return all;
  }();
  for (; index > 0; --index) mask &= mask - 1;
  return &elements[std::countr_zero(mask)];
}

}  // namespace

void ListCursor::find_leaf(std::size_t index) {
  leaf_ = root_;
  begin_ = 0;
  while (leaf_->kind == Kind::list_branch) {
    const Value* part = leaf_->children();
    for (; index >= begin_ + length_of(*part); ++part) begin_ += length_of(*part);
    leaf_ = part->object();
  }
  end_ = begin_ + leaf_->size();
  tick(leaf_->size());
}

const Value* TreeCursor::seek(std::size_t index) {
  const Unowned root(root_);
  if (!root.value.is_object()) return element_of_mask(mask_of(root.value), index);
  constexpr std::size_t small_subtree = 32;
  if (index >= end_) {
    tick(small_subtree);
    begin_ = 0;
    subtree_ = descend(root.value.object(), begin_, index, small_subtree);
    end_ = subtree_->size() <= small_subtree ? begin_ + subtree_->size() : index + 1;
  }
  std::size_t begin = begin_;
  return descend(subtree_, begin, index, 1)->children() + 2;
}

}  // namespace agw::detail::heap
