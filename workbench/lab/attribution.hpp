// Evaluates a grammar's equations and conditions for Correa's algorithm, and says why a derivation fails.
#pragma once

#include "compiler/interpret/interpreter.hpp"
#include "runtime/engine/derive/word_values.hpp"
#include "workbench/lab/problem.hpp"

namespace agw::workbench::lab {

using Values = std::vector<Value>;

struct Evaluation {
  Values values;
  std::optional<std::string> failure;
};

/// Its functions throw LimitReached.
class Attribution final : private Referee {
 public:
  explicit Attribution(const Problem& problem);

  /// Gives the constants and parameters their values, or says which has none.
  std::optional<std::string> evaluate_globals();

  /// Moves the dot of a rule that began at `origin` over a child from `middle` to `end`. The result is what
  /// the item must keep or, after the last child or in an empty rule, the attributes of the left side.
  Evaluation step(RuleId rule, std::size_t dot, const Values& kept, const Values& child, Position origin,
                  Position middle, Position end);

  /// Equal for readings that a partition or a preference does not tell apart.
  Evaluation classify(SymbolId symbol, const Values& reading, Position origin, Position end);

  /// The attributes of the token after a position, as a terminal: once for each entry of a lexicon word.
  std::vector<Values> readings_of_token(SymbolId terminal, Position position);

  /// `NP{num=Sg}`.
  std::string describe(SymbolId symbol, const Values& reading) const;

 private:
  Evaluation run(ActionId action, std::size_t width, const Values& kept, const Values& child, Position origin,
                 Position middle, Position end);
  bool wants_message(ConditionId) override { return true; }
  bool tolerates(ConditionId condition, std::optional<Value> message) override;

  const Problem& problem_;
  const Tables& tables_;
  Interpreter interpreter_;
  Context context_;
  WordValues words_;
  std::string failure_;
};

}  // namespace agw::workbench::lab
