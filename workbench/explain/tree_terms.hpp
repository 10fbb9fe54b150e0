// Sees the cells of a tree as the grammar's author would.
//
// The tree is one of core rules. Groups and repetitions are hidden phrases in it, and a fold is a chain of
// partial results. Their cells are *conduits*: they only carry values between those that the author has
// named.
#pragma once

#include <optional>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"
#include "workbench/explain/account.hpp"

namespace agw::workbench {

/// The equation behind a value that the author knows, with the conduits looked through.
struct Provenance {
  TreeNode owner;  ///< The visible phrase in whose production it is. No document for what the root inherits.
  Span written;    ///< The name in its equation. No file if the equation is implied.
  std::vector<Instance> reads;
  std::vector<Fact> other_reads;  ///< Of the input, of parameters and of simple constants.
};

class TreeTerms {
 public:
  /// The grammar has been compiled with `explains`.
  TreeTerms(const Compiled& compiled, const Sources& sources, TreeEvaluator& evaluator)
      : compiled_(compiled), sources_(sources), evaluator_(evaluator) {}

  /// The name, type and value of an instance that the author has named. Its `reason` is left empty.
  Fact fact_of(Instance instance);
  Provenance provenance_of(Instance instance);
  ProductionId production_of(TreeNode node) const;

 private:
  const SymbolInfo& symbol_of(TreeNode node) const;
  bool is_attribute(Instance instance) const;
  TreeNode nearest_visible(TreeNode node) const;
  TaskSource source_of(const TreeEvaluator::Origin& origin) const;
  bool is_conduit(Instance instance, const TreeEvaluator::Origin& origin) const;
  TreeEvaluator::Origin find_equation(Instance instance);
  void add_other_reads(const TreeEvaluator::Origin& origin, std::vector<Fact>& reads) const;
  std::optional<Fact> read_of_input(const TreeEvaluator::Origin& origin, const Expr& read) const;

  const Compiled& compiled_;
  const Sources& sources_;
  TreeEvaluator& evaluator_;
};

}  // namespace agw::workbench
