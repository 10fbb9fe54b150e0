// What the nodes of a recorded forest are to a user.
#pragma once

#include <algorithm>
#include <compare>
#include <string_view>

#include "agw/detail/value/input.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

inline bool is_partial(const Node& node) {
  return !node.symbol;
}

inline bool is_token(const Node& node) {
  return !node.derivations;
}

inline bool is_hidden(const Node& node, const Tables& tables) {
  return node.symbol && tables.symbols[node.symbol].role == SymbolRole::hidden;
}

/// Whether its children take its place in a tree.
inline bool is_spliced(const Node& node, const Tables& tables) {
  return is_partial(node) || is_hidden(node, tables);
}

inline std::string_view token_text(const Forest& forest, const Input& input, std::size_t token) {
  return input.view(forest.tokens[token].begin, forest.tokens[token].end);
}

/// The two nodes hold values of the same types.
inline std::strong_ordering compare_values_of(const Forest& forest, NodeId left, NodeId right) {
  if (left == right) return std::strong_ordering::equal;
  const auto first = forest.values_of(left);
  const auto second = forest.values_of(right);
  return std::lexicographical_compare_three_way(first.begin(), first.end(), second.begin(), second.end());
}

}  // namespace agw::detail
