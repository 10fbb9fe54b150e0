#include "compiler/middle/analysis/derivable.hpp"

#include <algorithm>

namespace agw::compiler {

bool Derivable::productive(const CoreRule& rule) const {
  return std::all_of(rule.right.begin(), rule.right.end(),
                     [&](const Child& child) { return productive(child); });
}

std::span<const Child> Derivable::left_corners(const CoreRule& rule) const {
  auto end = std::find_if(rule.right.begin(), rule.right.end(),
                          [&](const Child& child) { return !nullable(child); });
  if (end != rule.right.end()) ++end;
  return {rule.right.begin(), end};
}

std::vector<std::size_t> Derivable::spanning(const CoreRule& rule) const {
  const auto solid = std::count_if(rule.right.begin(), rule.right.end(),
                                   [&](const Child& child) { return !nullable(child); });
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; solid <= 1 && position < rule.right.size(); ++position) {
    if (solid == 0 || !nullable(rule.right[position])) positions.push_back(position);
  }
  return positions;
}

Derivable find_derivable(const Core& core) {
  Derivable result{IdVector<SymbolId, bool>(core.symbols.size()),
                   IdVector<SymbolId, bool>(core.symbols.size())};
  for (const SymbolId symbol : core.symbols.ids()) result.text[symbol] = core.symbols[symbol].is_terminal();
  IdVector<SymbolId, std::vector<RuleId>> users(core.symbols.size());
  std::vector<RuleId> pending;
  for (const RuleId rule : core.rules.ids()) {
    pending.push_back(rule);
    for (const Child& child : core.rules[rule].right) users[child.symbol].push_back(rule);
  }
  while (!pending.empty()) {
    const CoreRule& rule = core.rules[pending.back()];
    pending.pop_back();
    if (!result.productive(rule)) continue;
    const auto& right = rule.right;
    const bool empty =
        std::all_of(right.begin(), right.end(), [&](const Child& child) { return result.nullable(child); });
    const bool text = std::any_of(right.begin(), right.end(),
                                  [&](const Child& child) -> bool { return result.text[child.symbol]; });
    if ((!empty || result.empty[rule.left]) && (!text || result.text[rule.left])) continue;
    if (empty) result.empty[rule.left] = true;
    if (text) result.text[rule.left] = true;
    pending.insert(pending.end(), users[rule.left].begin(), users[rule.left].end());
  }
  return result;
}

Graph child_graph(const Core& core) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : rule.right) graph[rule.left.index].push_back(child.symbol.index);
  }
  return graph;
}

std::vector<bool> find_reachable(const Core& core) {
  Graph children = child_graph(core);
  const std::uint32_t root = core.starts.front().index;
  for (const SymbolId start : core.starts) children[root].push_back(start.index);
  return reachable_from(children, root);
}

Graph left_corner_graph(const Core& core, const Derivable& derivable) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : derivable.left_corners(rule))
      graph[rule.left.index].push_back(child.symbol.index);
  }
  for (auto& corners : graph) {
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  }
  return graph;
}

Graph spanning_graph(const Core& core, const Derivable& derivable) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const std::size_t position : derivable.spanning(rule)) {
      graph[rule.left.index].push_back(rule.right[position].symbol.index);
    }
  }
  return graph;
}

}  // namespace agw::compiler
