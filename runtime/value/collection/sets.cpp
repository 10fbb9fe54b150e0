#include "agw/detail/value/sets.hpp"

#include <optional>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/value/collection/bit_mask.hpp"
#include "runtime/value/collection/list_builder.hpp"
#include "runtime/value/collection/tree.hpp"

namespace agw::detail {

using namespace heap;

namespace {

std::uint64_t bit_of(const Value& element) {
  return std::uint64_t{1} << element.tag();
}

std::optional<Value> as_mask(const auto& elements) {
  std::uint64_t mask = 0;
  for (const Value& element : elements) {
    if (!fits_mask(element)) return std::nullopt;
    mask |= bit_of(element);
  }
  return set_of_mask(mask);
}

/// Turns a tree into a bit mask if its elements now fit in one, since each set has only one form.
Value settled(Value tree) {
  if (!tree.is_object() || collection_size(tree) > mask_width) return tree;
  return as_mask(SetElements(tree)).value_or(tree);
}

Value tree_of_range(const auto& elements) {
  require_room(elements.size() * sizeof(Entry));
  std::vector<Entry> entries;
  entries.reserve(elements.size());
  for (const Value& element : elements) entries.emplace_back(&element, 1);
  return tree_of(std::move(entries));
}

}  // namespace

Value heap::as_tree(Value set) {
  if (set.is_object() || set.is_empty_collection()) return set;
  return tree_of_range(SetElements(std::move(set)));
}

Value set_of(std::span<const Value> elements) {
  if (const auto mask = as_mask(elements)) return *mask;
  return elements.size() == 1 ? tree_insert(Value::empty_set(), elements) : tree_of_range(elements);
}

Value set_of_list(const Value& list) {
  const auto mask = as_mask(ListElements(list));
  return mask ? *mask : tree_of_range(ListElements(list));
}

Value list_of_set(const Value& set) {
  ListBuilder list;
  for (const Value& element : SetElements(set)) list.add(element);
  return list.finish();
}

bool set_contains(const Value& set, const Value& element) {
  if (is_mask(set)) return fits_mask(element) && (mask_of(set) & bit_of(element)) != 0;
  return tree_find(set, element) != nullptr;
}

Value set_insert(Value set, Value element) {
  if (is_mask(set) && fits_mask(element)) return set_of_mask(mask_of(set) | bit_of(element));
  return tree_insert(as_tree(std::move(set)), {&element, 1});
}

Value set_remove(const Value& set, const Value& element) {
  if (is_mask(set)) return fits_mask(element) ? set_of_mask(mask_of(set) & ~bit_of(element)) : set;
  return settled(tree_remove(set, element));
}

Value set_union(Value left, Value right) {
  if (is_mask(left) && is_mask(right)) return set_of_mask(mask_of(left) | mask_of(right));
  return tree_union(as_tree(std::move(left)), as_tree(std::move(right)));
}

Value set_intersection(const Value& left, const Value& right) {
  if (is_mask(left) && is_mask(right)) return set_of_mask(mask_of(left) & mask_of(right));
  return settled(tree_intersection(as_tree(left), as_tree(right)));
}

Value set_difference(const Value& left, const Value& right) {
  if (is_mask(left) && is_mask(right)) return set_of_mask(mask_of(left) & ~mask_of(right));
  return settled(tree_difference(as_tree(left), as_tree(right)));
}

}  // namespace agw::detail
