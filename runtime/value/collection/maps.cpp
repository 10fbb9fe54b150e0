#include "agw/detail/value/maps.hpp"

#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/sets.hpp"
#include "runtime/value/collection/list_builder.hpp"
#include "runtime/value/collection/tree.hpp"

namespace agw::detail {

using namespace heap;

Value map_of(std::span<const Value> keys_and_values) {
  if (keys_and_values.size() == 2) return tree_insert(Value::empty_map(), keys_and_values);
  std::vector<Entry> entries;
  for (std::size_t index = 0; index + 1 < keys_and_values.size(); index += 2) {
    entries.push_back(keys_and_values.subspan(index, 2));
  }
  return tree_of(std::move(entries));
}

Value map_of_list(const Value& pairs) {
  require_room(length_of(pairs) * sizeof(Entry));
  std::vector<Entry> entries;
  entries.reserve(length_of(pairs));
  for (const Value& pair : ListElements(pairs)) entries.push_back(children_of(pair.object()));
  return tree_of(std::move(entries));
}

const Value* map_find(const Value& map, const Value& key) {
  const Value* entry = tree_find(map, key);
  return entry == nullptr ? nullptr : entry + 1;
}

Value map_at(const Value& map, const Value& key) {
  if (const Value* value = map_find(map, key)) return *value;
  const std::string spelling = describe_value(key);
  throw Failure{spelling == "..." ? "the map has no such key" : "the map has no key " + spelling};
}

Value map_get(const Value& map, const Value& key) {
  const Value* value = map_find(map, key);
  return value == nullptr ? Value::none() : Value::some(*value);
}

Value map_insert(Value map, Value key, Value value) {
  const Value entry[] = {std::move(key), std::move(value)};
  return tree_insert(std::move(map), entry);
}

Value map_remove(const Value& map, const Value& key) {
  return tree_remove(map, key);
}

Value map_union(Value left, Value right) {
  return tree_union(std::move(left), std::move(right));
}

Value map_keys(const Value& map) {
  return list_of_set(map);
}

Value map_values(const Value& map) {
  ListBuilder list;
  for (const auto& [key, value] : MapEntries(map)) list.add(value);
  return list.finish();
}

Value map_entries(const Value& map) {
  ListBuilder list;
  for (const auto& [key, value] : MapEntries(map)) list.add(Value::record_of(0, key, value));
  return list.finish();
}

}  // namespace agw::detail
