// Evaluates a mended input, in which some values are unknown.
//
// The text of an inserted token with a pattern is unknown. So is an expression that fails, or that reads
// anything unknown, even in a branch that it would not take. A condition whose test is unknown holds.
#pragma once

#include <vector>

#include "agw/detail/evaluate/evaluator.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

/// Runs an action whole where it can, and otherwise piece by piece. Unlike other evaluators, it serves one
/// thread.
class LenientEvaluator final : public Evaluator {
 public:
  LenientEvaluator(const Tables& tables, const Evaluator& strict) : tables_(tables), strict_(strict) {}

  /// Never throws Failure.
  bool run(ActionId action, Frame& frame) const override;
  Value initial_value(GlobalId global, Context& context) const override {
    return strict_.initial_value(global, context);
  }

 private:
  bool run_in_pieces(const SplitAction& action, const Frame& whole) const;
  Value compute(const Piece& piece, Frame frame) const;

  const Tables& tables_;
  const Evaluator& strict_;
  mutable std::vector<Value> kept_;
};

/// Whether one of its inputs is unknown, or it reads the text of an inserted token.
bool reads_unknown(const Tables& tables, const Piece& piece, const Frame& frame);

/// Whether a token of this terminal has a text of its own, which is unknown where the token is inserted.
bool has_pattern(const Tables& tables, SymbolId terminal);

}  // namespace agw::detail
