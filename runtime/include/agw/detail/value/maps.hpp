// Operations on maps, which are persistent and ordered by key. One that takes its operands by value
// reuses their memory if it is handed the only reference.
#pragma once

#include <initializer_list>
#include <span>

#include "agw/detail/value/iterators.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

/// From a key, its value, the next key, and so on. Of equal keys, the last wins.
Value map_of(std::span<const Value> keys_and_values);
inline Value map_of(std::initializer_list<Value> keys_and_values) {
  return map_of(std::span(keys_and_values.begin(), keys_and_values.size()));
}
/// From a list of pairs. Of equal keys, the last wins.
Value map_of_list(const Value& pairs);

inline Value map_length(const Value& map) {
  return collection_length(map);
}
/// The value of a key, or null.
const Value* map_find(const Value& map, const Value& key);
inline bool map_contains(const Value& map, const Value& key) {
  return map_find(map, key) != nullptr;
}
/// Fails for a missing key.
Value map_at(const Value& map, const Value& key);
/// The value of a key, as a `V?`.
Value map_get(const Value& map, const Value& key);

Value map_insert(Value map, Value key, Value value);
Value map_remove(const Value& map, const Value& key);
/// The right side wins. For maps of m and n entries, where m is the smaller, this takes O(m log n) time.
Value map_union(Value left, Value right);

/// Lists, in the order of the keys. An entry is a pair.
Value map_keys(const Value& map);
Value map_values(const Value& map);
Value map_entries(const Value& map);

}  // namespace agw::detail
