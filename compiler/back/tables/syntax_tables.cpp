#include "compiler/back/tables/syntax_tables.hpp"

#include <algorithm>

#include "compiler/back/scanner/build_scanner.hpp"

namespace agw::compiler {
namespace {

/// Visits the occurrences in the order of their numbers.
void add_labels(const Grammar& grammar, const Sequence& sequence, const std::string& outer,
                std::vector<std::string>& labels) {
  for (const Element& element : sequence.elements) {
    const std::string& label = element.label.empty() ? outer : element.label;
    if (element.symbol && !grammar.symbols[element.symbol].guard) labels.push_back(label);
    for (const Sequence& branch : element.branches) add_labels(grammar, branch, label, labels);
    if (element.separator) labels.push_back(outer);
  }
}

ProductionNames names_in(const Grammar& grammar, const Production& production) {
  ProductionNames names{production.name};
  const auto may_have_label = [](const Element& element) {
    return !element.label.empty() || !element.symbol;
  };
  if (std::ranges::any_of(production.right.elements, may_have_label))
    add_labels(grammar, production.right, "", names.labels);
  if (std::ranges::all_of(names.labels, &std::string::empty)) names.labels.clear();
  return names;
}

void add_skips(const Grammar& grammar, SyntaxTables& tables) {
  if (std::ranges::all_of(grammar.skips, &std::string::empty, &ScanRule::comment)) return;
  Grammar skips{.modes = grammar.modes, .default_skip = false, .first_token = grammar.first_token};
  for (ScanRule rule : grammar.skips) {
    tables.skip_names.push_back(rule.comment);
    rule.action = {};
    skips.symbols.add({.kind = SymbolKind::pattern, .span = rule.span, .scan_rules = {rule}});
  }
  // The grammar's own scanner has these patterns too, so it has reported their faults, and is the larger.
  Diagnostics repeated;
  tables.skips = build_scanner(skips, repeated, {StateLimit::highest});
}

}  // namespace

SyntaxTables build_syntax_tables(const Grammar& grammar, const Core& core) {
  SyntaxTables tables;
  tables.productions.reserve(grammar.productions.size());
  tables.occurrences.reserve(core.rules.size());
  for (const Production& production : grammar.productions)
    tables.productions.push_back(names_in(grammar, production));
  for (const CoreRule& rule : core.rules) {
    std::vector<std::uint32_t>& occurrences = tables.occurrences.emplace_back();
    occurrences.reserve(rule.right.size());
    for (const Child& child : rule.right) occurrences.push_back(child.occurrence);
  }
  add_skips(grammar, tables);
  for (const Symbol& symbol : grammar.symbols) {
    if (!symbol.style.empty()) tables.styles.push_back({symbol.name, symbol.style});
  }
  return tables;
}

}  // namespace agw::compiler
