// Runs one parse: the scanner, then the stack or the chart for each token, then the late passes.
//
// The driver owns these four, and the budget and the stepper that they share. The stack takes the input for
// as long as it is deterministic, and the chart takes the rest; a Crossing moves the parse from one to the
// other.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/chart/chart.hpp"
#include "runtime/engine/late/late_pass.hpp"
#include "runtime/parse/crossing.hpp"
#include "runtime/parse/error_matcher.hpp"
#include "runtime/parse/recognition.hpp"

namespace agw::detail {

/// Reusable: each run starts afresh on the context's input, and keeps only the memory of the one before.
class Driver {
 public:
  Driver(const Tables& tables, const Evaluator& evaluator, Context& context);
  Driver(const Driver&) = delete;

  /// Parses the input and then, unless the run is bare, runs the late passes. A limit is part of the result.
  Recognition run(RunSettings settings);

  /// Only the late passes, on readings whose nodes are in `settings.forest`. With `record`, so are those of
  /// the results. Throws LimitReached.
  std::vector<Reading> refine(std::vector<Reading> readings, const RunSettings& settings, bool record);
  /// Whether anything is left to do on the forest after the last token: late passes, or choosing the first
  /// tree.
  static bool refines(const Tables& tables, bool record);

  /// Finds every syntax error, and what `%error` matches at each. Throws LimitReached.
  Repair repair();

  /// What a scanner of the input needs for `until`.
  CloseToken closings() const;
  /// And what it needs for `option contextual`, or null.
  std::unique_ptr<SyntaxContext> syntax_context() const;

 private:
  Recognition run_once(RunSettings settings);
  void start(const RunSettings& settings);
  std::vector<Reading> recognise();
  Token read_token();
  Lookahead lookahead() const;
  void show_guards(Column& column) const;
  bool take_on_chart();
  bool finish_column();
  bool run_on_stack(Column& bottom);
  std::vector<Reading> run_late_passes(std::vector<Reading> readings, bool record);
  void keep_first(std::vector<Reading>& readings);
  void report(Recognition& result);
  void clear();

  Extent place_of_limit() const;
  std::size_t measure() const;
  std::vector<Token> all_tokens() const;

  const Tables& tables_;
  const Evaluator& evaluator_;
  Context& context_;
  Budget budget_;
  Stepper stepper_;
  WordValues word_values_;

  std::optional<Scanner> scanner_;
  std::vector<Token>
      tokens_in_context_;  ///< With `option contextual`, the input is scanned before it is parsed.
  Stack stack_;
  Chart chart_;
  Crossing crossing_;
  std::optional<LateEvaluation> late_;

  Boundary at_;  ///< Where the chart stands. While the stack runs, its own cursor is ahead of this.
  bool uses_stack_ = false;
  bool on_stack_ = false;  ///< It stays set if the stack rejects the input or reaches a limit.
  ConflictCounts conflicts_;
  std::vector<SymbolId> expected_;
};

}  // namespace agw::detail
