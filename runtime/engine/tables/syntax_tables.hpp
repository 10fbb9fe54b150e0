// What a syntax tree knows of its grammar beyond the rules: the names of alternatives, children and comments.
#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

struct ProductionNames {
  std::string alternative;  ///< From `%as`, or empty.
  /// For each occurrence: its label, or that of the innermost group around it that has one. Empty if the
  /// production has no label at all.
  std::vector<std::string> labels;

  static auto fields(auto& self) { return std::tie(self.alternative, self.labels); }
};

/// From `editor style`.
struct SymbolStyle {
  std::string symbol;  ///< Its name.
  std::string style;

  static auto fields(auto& self) { return std::tie(self.symbol, self.style); }
};

struct SyntaxTables {
  std::vector<ProductionNames> productions;
  /// For each child of a rule, the number of its first occurrence. Productions share hidden symbols, so a
  /// hidden symbol's rules count from its own first occurrence, and the numbers add up on the way down.
  IdVector<RuleId, std::vector<std::uint32_t>> occurrences;
  /// Tells which skip a piece of skipped text is: each skip is a terminal here, with no action.
  ScannerTables skips;
  std::vector<std::string> skip_names;  ///< For each of those terminals. Empty if no skip has a name.
  std::vector<SymbolStyle> styles;

  static auto fields(auto& self) {
    return std::tie(self.productions, self.occurrences, self.skips, self.skip_names, self.styles);
  }
};

}  // namespace agw::detail
