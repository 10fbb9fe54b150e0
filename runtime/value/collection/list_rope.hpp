// Lists as ropes, whose leaves hold the elements.
#pragma once

#include "runtime/value/collection/list_builder.hpp"
#include "runtime/value/collection/rope.hpp"

namespace agw::detail::heap {

struct ListLeaves {
  static constexpr Kind branch = Kind::list_branch;
  static constexpr std::size_t capacity = ListBuilder::leaf_capacity;

  static Value empty() { return Value::empty_list(); }
  static Value merge(Value left, Value right);
  static Value slice(const Value& leaf, std::size_t from, std::size_t to);
};

using ListRope = Rope<ListLeaves>;

inline Object* allocate_leaf(std::size_t count) {
  if (count > ListLeaves::capacity) __builtin_unreachable();
  return allocate(Kind::list_leaf, count, static_cast<std::uint32_t>(count));
}

}  // namespace agw::detail::heap
