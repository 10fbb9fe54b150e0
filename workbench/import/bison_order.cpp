#include "workbench/import/bison_order.hpp"

#include <algorithm>
#include <optional>
#include <set>

namespace agw::workbench::foreign::bison {
namespace {

/// Whether one state might reduce both an action of the production and a production that ends in one of
/// `endings`, where an absent symbol stands for an empty one. All moves into a state are on one symbol.
bool can_compete(const Production& production, const std::set<SymbolId>& endings) {
  return std::ranges::any_of(production.inner_actions, [&](std::size_t position) {
    return position == 0 || endings.contains(SymbolId()) || endings.contains(production.right[position - 1]);
  });
}

}  // namespace

std::vector<Group> group_by_symbol(const File& file) {
  std::vector<Group> groups;
  IdVector<SymbolId, std::optional<std::size_t>> positions(file.symbols.size());
  for (const Production& production : file.productions) {
    std::optional<std::size_t>& position = positions[production.left];
    if (!position) {
      position = groups.size();
      groups.emplace_back();
    }
    groups[*position].push_back(&production);
  }
  return groups;
}

std::vector<Group> group_in_order(const File& file) {
  std::vector<Group> groups;
  std::set<SymbolId> endings;
  for (const Production& production : file.productions) {
    if (groups.empty() || groups.back().front()->left != production.left ||
        can_compete(production, endings)) {
      groups.emplace_back();
      endings.clear();
    }
    groups.back().push_back(&production);
    endings.insert(production.right.empty() ? SymbolId() : production.right.back());
  }
  return groups;
}

}  // namespace agw::workbench::foreign::bison
