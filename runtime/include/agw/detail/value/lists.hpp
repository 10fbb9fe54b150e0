// Operations on lists, which are persistent: no other holder of an operand sees it change. One that takes its
// operands by value reuses their memory if it is handed the only reference.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>

#include "agw/detail/value/iterators.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {
namespace heap {

// These take and give the words of `surrender`. The lists to concatenate are not empty.
std::uint64_t concatenate_lists(std::uint64_t left, std::uint64_t right);
std::uint64_t append_to_list(std::uint64_t list, std::uint64_t element);

}  // namespace heap

Value list_of(std::span<const Value> elements);
inline Value list_of(std::initializer_list<Value> elements) {
  return list_of(std::span(elements.begin(), elements.size()));
}
inline Value list_single(Value element) {
  return Value::with_children(heap::Kind::list_leaf, 1, std::move(element));
}
/// The ints from `from` up to, and without, `to`.
Value list_range(const Value& from, const Value& to);

AGW_INLINE inline Value list_concat(Value left, Value right) {
  const std::uint64_t first = heap::surrender(left);
  const std::uint64_t second = heap::surrender(right);
  const std::uint64_t empty = Value::empty_list().word();
  return Value::from_word(second == empty  ? first
                          : first == empty ? second
                                           : heap::concatenate_lists(first, second));
}
AGW_INLINE inline Value list_append(Value list, Value element) {
  return Value::from_word(heap::append_to_list(heap::surrender(list), heap::surrender(element)));
}
Value list_prepend(Value element, Value list);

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
