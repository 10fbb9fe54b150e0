// Operations on sets, which are persistent and ordered. One that takes its operands by value
// reuses their memory if it is handed the only reference.
#pragma once

#include <initializer_list>
#include <span>

#include "agw/detail/value/iterators.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

Value set_of(std::span<const Value> elements);
inline Value set_of(std::initializer_list<Value> elements) {
  return set_of(std::span(elements.begin(), elements.size()));
}
Value set_of_list(const Value& list);
/// In ascending order.
Value list_of_set(const Value& set);

inline Value set_length(const Value& set) {
  return collection_length(set);
}
bool set_contains(const Value& set, const Value& element);

Value set_insert(Value set, Value element);
Value set_remove(const Value& set, const Value& element);

/// For sets of m and n elements, where m is the smaller, these take O(m log n) time.
Value set_union(Value left, Value right);
Value set_intersection(const Value& left, const Value& right);
Value set_difference(const Value& left, const Value& right);

}  // namespace agw::detail
