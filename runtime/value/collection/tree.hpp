// Persistent search trees, shared by sets and maps. An entry is a key, followed in a map by its value.
#pragma once

#include <vector>

#include "runtime/value/collection/balance.hpp"

namespace agw::detail::heap {

/// The entry with that key, or null.
const Value* tree_find(const Value& tree, const Value& key);

/// Builds a tree from entries in any order. Where keys are equal, the last entry is kept.
Value tree_of(std::vector<Entry> entries);

// Where an operation changes nothing in a subtree, the result shares it. One that takes a tree by value
// changes in place what nothing else holds.

Value tree_insert(Value tree, Entry entry);
Value tree_remove(const Value& tree, const Value& key);
/// Where both trees have a key, the entry of `right` is kept.
Value tree_union(Value left, Value right);
Value tree_intersection(const Value& left, const Value& right);
Value tree_difference(const Value& left, const Value& right);

}  // namespace agw::detail::heap
