// Variants: the subsets of a symbol's trees that precedence allows in the different places of a tree.
//
// The chart predicts a variant where the author wrote a symbol, so it never starts a tree that precedence
// excludes. The LR automaton has no variants: see compiler/middle/analysis/lalr.hpp.
#pragma once

#include <span>
#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Variants while they are being found. The first are those of the start symbols, and many may still be
/// equal.
class VariantGraph {
 public:
  /// Stands for a terminal among the children.
  static constexpr std::uint32_t terminal = UINT32_MAX;

  std::uint32_t add_variant(SymbolId symbol) {
    symbols_.push_back(symbol);
    instances_.emplace_back();
    return static_cast<std::uint32_t>(symbols_.size() - 1);
  }
  std::size_t size() const { return symbols_.size(); }

  /// Gives the number of a follow restriction: a set of terminals, sorted, before which a rule may not end.
  /// The empty set is 0.
  std::uint32_t add_restriction(const std::vector<SymbolId>& excluded);

  /// Gives a variant one of its symbol's rules, with a variant for each child. Rules come in their order.
  void add_instance(std::uint32_t variant, RuleId rule, std::span<const std::uint32_t> children,
                    std::uint32_t restriction = 0) {
    std::vector<std::uint32_t>& data = instances_[variant];
    data.push_back(rule.index);
    data.push_back(restriction);
    data.insert(data.end(), children.begin(), children.end());
  }

  /// The grammar with a symbol for each distinct variant. For a table of infix operators, that is the layered
  /// grammar that one would write by hand.
  Core split(Core core) &&;

 private:
  void merge_equal(const Core& core);

  std::vector<SymbolId> symbols_;
  /// For each instance in turn: its rule, its restriction and its children. There can be millions.
  std::vector<std::vector<std::uint32_t>> instances_;
  std::vector<std::vector<SymbolId>> restrictions_{{}};
};

}  // namespace agw::compiler
