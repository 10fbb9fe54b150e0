// Operations on lists, which are persistent: none changes or copies its operands.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>

#include "agw/detail/value/iterators.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

Value list_of(std::span<const Value> elements);
inline Value list_of(std::initializer_list<Value> elements) {
  return list_of(std::span(elements.begin(), elements.size()));
}
inline Value list_single(const Value& element) {
  return Value::with_children(heap::Kind::list_leaf, 1, element);
}
/// The ints from `from` up to, and without, `to`.
Value list_range(const Value& from, const Value& to);

Value list_concat(const Value& left, const Value& right);
Value list_append(const Value& list, const Value& element);
Value list_prepend(const Value& element, const Value& list);

inline Value list_length(const Value& list) {
  return collection_length(list);
}
Value list_at(const Value& list, const Value& index);
/// Only for an index below the length.
const Value& list_element(const Value& list, std::size_t index);
/// Stops before `to`. Bounds are clamped to the list, so a slice never fails.
Value list_slice(const Value& list, const Value& from, const Value& to);

bool list_contains(const Value& list, const Value& element);
bool list_starts_with(const Value& list, const Value& prefix);
bool list_ends_with(const Value& list, const Value& suffix);

Value list_sort(const Value& list);
Value list_reverse(const Value& list);
/// These two fail for the empty list.
Value list_min(const Value& list);
Value list_max(const Value& list);

Value int_sum(const Value& list);
Value rat_sum(const Value& list);
/// Adds from left to right.
Value float_sum(const Value& list);
bool list_any(const Value& list);
bool list_all(const Value& list);

}  // namespace agw::detail
