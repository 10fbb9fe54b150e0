// Joins the parts of ABNF rules, adds the core rules that they use, and chooses the start symbol.
#pragma once

#include <unordered_map>

#include "workbench/import/abnf_reader.hpp"

namespace agw::workbench::foreign::abnf {

/// Every name that its rules use has exactly one rule.
struct RuleSet {
  /// The file's own come first; the others are core rules, or have no alternative.
  std::vector<Rule> rules;
  std::size_t own_count = 0;
  std::unordered_map<std::string, std::uint32_t> positions;  ///< By the name in lower case.

  const Rule& operator[](const std::string& name) const { return rules[positions.at(to_lower(name))]; }
};

RuleSet resolve_rules(std::vector<Rule> written, Conversion& conversion);

}  // namespace agw::workbench::foreign::abnf
