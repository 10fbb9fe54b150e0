#include "runtime/value/sets.hpp"

#include "runtime/value/list_builder.hpp"
#include "runtime/value/lists.hpp"
#include "runtime/value/memory.hpp"
#include "runtime/value/tree.hpp"

namespace agw {

using namespace heap;

namespace {

Value set_of_range(const auto& elements) {
  require_room(elements.size() * sizeof(Entry));
  std::vector<Entry> entries;
  entries.reserve(elements.size());
  for (const Value& element : elements) entries.emplace_back(&element, 1);
  return tree_of(std::move(entries));
}

}  // namespace

Value set_of(std::span<const Value> elements) {
  return elements.size() == 1 ? tree_insert(Value::empty_set(), elements) : set_of_range(elements);
}

Value set_of_list(const Value& list) {
  return set_of_range(ListElements(list));
}

Value list_of_set(const Value& set) {
  ListBuilder list;
  for (const Value& element : SetElements(set)) list.add(element);
  return list.finish();
}

bool set_contains(const Value& set, const Value& element) {
  return tree_find(set, element) != nullptr;
}

Value set_insert(const Value& set, const Value& element) {
  return tree_insert(set, {&element, 1});
}

Value set_remove(const Value& set, const Value& element) {
  return tree_remove(set, element);
}

Value set_union(const Value& left, const Value& right) {
  return tree_union(left, right);
}

Value set_intersection(const Value& left, const Value& right) {
  return tree_intersection(left, right);
}

Value set_difference(const Value& left, const Value& right) {
  return tree_difference(left, right);
}

}  // namespace agw
