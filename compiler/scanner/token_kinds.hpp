// Numbers the sets of terminals that a token can offer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "runtime/tables/id.hpp"

namespace agw::compiler {

/// Appends to a list of kinds, which it borrows.
class TokenKinds {
 public:
  explicit TokenKinds(std::vector<std::vector<SymbolId>>& kinds) : kinds_(kinds) {}

  /// The terminals may repeat, and come in any order.
  std::uint32_t kind_of(std::vector<SymbolId> terminals) {
    std::sort(terminals.begin(), terminals.end());
    terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
    const auto [entry, added] = numbers_.try_emplace(terminals, static_cast<std::uint32_t>(kinds_.size()));
    if (added) kinds_.push_back(std::move(terminals));
    return entry->second;
  }

  std::uint32_t unite(std::uint32_t first, std::uint32_t second) {
    std::vector<SymbolId> terminals = kinds_[first];
    terminals.insert(terminals.end(), kinds_[second].begin(), kinds_[second].end());
    return kind_of(std::move(terminals));
  }

 private:
  std::vector<std::vector<SymbolId>>& kinds_;
  std::map<std::vector<SymbolId>, std::uint32_t> numbers_;
};

}  // namespace agw::compiler
