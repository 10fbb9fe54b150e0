// Does all that is left after the last token: the late passes, the choice among trees, and the last phase.
//
// Each phase takes the cheapest evaluator that the input allows. While there are several trees, a pass runs
// over the shared forest. As soon as one is left, the rest runs on that tree alone, straight from the stack's
// trace if the input never had another. What reads nodes runs on each tree in turn.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "agw/parse_options.hpp"
#include "runtime/engine/late/late_pass.hpp"
#include "runtime/engine/tree/sweep.hpp"
#include "runtime/parse/recognition.hpp"

namespace agw::detail {

/// What the caller of a parse wants of its trees.
struct TreeWishes {
  bool all_attributes = false;  ///< A recorded forest is to hold even those that nothing demands.
  bool keeps_nodes = false;     ///< `Recognition::nodes` is wanted.
  bool is_loaded = false;       ///< The last phase is the caller's, so `Recognition::trees` is wanted.
  std::shared_ptr<Loader> loader;
};

/// For one run. The stepper's settings have the forest, which holds the nodes of the readings.
class Refinement {
 public:
  /// With `record`, the readings must have nodes afterwards too.
  Refinement(const Tables& tables, BinaryRules& rules, Stepper& stepper, const TreeWishes& wishes,
             bool record);

  /// Replaces the readings of the run, and adds its reports. Throws LimitReached.
  void refine(Recognition& run);

  /// The text that is being evaluated, if any.
  std::optional<Extent> extent();
  std::size_t bytes() const;

 private:
  bool runs_passes_on_forest(Recognition& run);
  void run_pass(Phase phase, std::vector<Reading>& readings, bool record);
  void keep_first(std::vector<Reading>& readings);
  bool can_sweep(const std::vector<Reading>& readings) const;
  void finish_on_one_tree(Phase phase, Recognition& run);
  bool finishes_by_holes(Recognition& run);
  std::optional<std::vector<std::pair<NodeId, NodeId>>> answer_holes(NodeId root);
  void finish_on_each_tree(Recognition& run);
  void finish_on_first_tree(Recognition& run);
  void check_number_of_trees(bool is_counted, std::uint64_t listed, std::uint64_t phrases) const;
  void start_on(AttributedTree tree);
  AttributedTree first_tree_of(NodeId root, Phase phase, bool is_lean) const;
  std::vector<Value> root_values(const Reading& earlier) const;
  void hand_over(Recognition& run);

  bool is_busy(Phase phase) const { return tables_.late.symbols[stepper_.start_symbol()].is_busy(phase); }
  bool writes_nodes() const { return record_ && !forest_->trace; }
  bool needs_each_tree() const;
  bool needs_one_sweep() const;

  const Tables& tables_;
  BinaryRules& rules_;
  Stepper& stepper_;
  const TreeWishes& wishes_;
  bool record_;
  Forest* forest_;
  ErrorCounts errors_;
  std::optional<LateEvaluation> pass_;
  std::shared_ptr<TreeEvaluator> evaluator_;
  std::optional<Sweep> sweep_;
};

}  // namespace agw::detail
