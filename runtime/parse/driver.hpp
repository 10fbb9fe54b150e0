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
#include "runtime/parse/checkpoints.hpp"
#include "runtime/parse/crossing.hpp"
#include "runtime/parse/recognition.hpp"
#include "runtime/parse/refinement.hpp"

namespace agw::detail {

/// Reusable: each run starts afresh on the context's input, and keeps only the memory of the one before.
class Driver {
 public:
  Driver(const Tables& tables, const Evaluator& evaluator, Context& context);
  Driver(const Driver&) = delete;

  /// Parses the input and then, unless the run is bare, runs the late passes. A limit is part of the result.
  /// If a run that leaves checkpoints finds no reading, they are kept until the next `run` or `clear`.
  Recognition run(const RunSettings& settings);
  /// The same from one of the checkpoints, or from the start if it is null. The forest must be the one that
  /// the checkpoint was left in, and all checkpoints are kept.
  Recognition resume(const Checkpoint* from, RunSettings settings);
  void clear();
  /// It must be called between the runs on one input and those on another.
  void forget_input();
  void share_input_with(const Driver& other) { tokens_in_context_ = other.tokens_in_context_; }

  Checkpoints& checkpoints() { return checkpoints_; }
  const Checkpoints& checkpoints() const { return checkpoints_; }
  /// Adds a checkpoint for bare runs, from another driver's that `holds_all_syntax`.
  void adopt_syntax_of(const Checkpoint& other);
  /// The column at which the latest run has stopped, if that found no reading.
  const SharedColumn& last_column() const { return last_column_; }
  SymbolId start_symbol() const { return context_.start; }
  Chart& chart() { return chart_; }
  void attach_labeller_to(Forest& forest) const;

  /// Only the late passes, on readings whose nodes are in `settings.forest`. With `record`, so are those of
  /// the results. Throws LimitReached.
  void refine(Recognition& result, const RunSettings& settings, bool record);
  /// Whether anything is left to do on the forest after the last token: late passes, or choosing the first
  /// tree.
  static bool refines(const Tables& tables, bool record);
  /// For the runs on the present input. With `is_loaded`, their caller does the last phase.
  void heed(const ParseOptions& options, bool is_loaded = false);

  /// One at the start of the input.
  Scanner fresh_scanner();
  /// What a scanner of the input needs for `until`.
  CloseToken closings() const;
  /// And what it needs for `option contextual`, or null.
  std::unique_ptr<SyntaxContext> syntax_context() const;

 private:
  /// Thrown to end a run at a checkpoint.
  struct Pause {};

  Recognition run_once(const Checkpoint* from, RunSettings settings);
  void start(const RunSettings& settings);
  std::vector<Reading> recognise(const Checkpoint* from);
  bool begin();
  Token read_token();
  bool take_on_chart();
  bool finish_column();
  bool run_on_stack(Column& bottom);
  void run_late_passes(Recognition& result, bool record);
  void report(Recognition& result);

  void plan_checkpoint(std::uint32_t position, std::size_t size);
  void leave_checkpoint();
  bool restore(const Checkpoint& checkpoint);

  Extent place_of_limit();
  std::size_t measure() const;
  std::vector<Token> all_tokens() const;

  const Tables& tables_;
  const Evaluator& evaluator_;
  Context& context_;
  Budget budget_;
  Stepper stepper_;
  WordValues word_values_;

  std::optional<Scanner> scanner_;
  /// With `option contextual`, the input is scanned before it is parsed, once for all runs.
  std::shared_ptr<const std::vector<Token>> tokens_in_context_;
  Stack stack_;
  Chart chart_;
  Crossing crossing_;
  BinaryRules binary_rules_;
  TreeWishes wishes_;
  std::optional<Refinement> late_;

  Boundary at_;  ///< Where the chart stands. While the stack runs, its own cursor is ahead of this.
  bool uses_stack_ = false;
  bool on_stack_ = false;  ///< It stays set if the stack rejects the input or reaches a limit.
  ConflictCounts conflicts_;
  Column* bottom_ = nullptr;  ///< Of the stack.
  bool was_unpruned_ = true;  ///< Up to the checkpoint from which the run began.
  Forest own_forest_;         ///< For the late passes, if the caller wants none.
  Checkpoints checkpoints_;
  SharedColumn last_column_;
};

}  // namespace agw::detail
