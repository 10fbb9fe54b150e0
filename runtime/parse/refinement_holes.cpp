// The part of Refinement for a long input that is one tree but for some small ambiguous phrases.
//
// The first pass sweeps the tree with those phrases as *holes*, and runs over the forest only inside each. If
// that leaves one tree in every hole, the input has one tree. Otherwise nothing has been decided, and the
// pass runs over the whole forest.
#include <algorithm>

#include "runtime/engine/late/fewest_errors.hpp"
#include "runtime/forest/postorder.hpp"
#include "runtime/forest/trace_expansion.hpp"
#include "runtime/parse/refinement.hpp"

namespace agw::detail {
namespace {

/// Whether the phrase has more than one rule, or more than one way to share its span among its children.
bool has_choice(const Forest& forest, NodeId phrase) {
  for (NodeId node = phrase; node && forest.nodes[node].derivations;) {
    const Derivation& derivation = forest.derivations[forest.nodes[node].derivations];
    if (derivation.next) return true;
    node = derivation.before;
  }
  return false;
}

/// Gives each hole the derivations of its answer, for as long as it lives.
class FilledHoles {
 public:
  FilledHoles(Forest& forest, const std::vector<std::pair<NodeId, NodeId>>& answers) : forest_(forest) {
    for (const auto& [hole, answer] : answers)
      own_.emplace_back(hole,
                        std::exchange(forest.nodes[hole].derivations, forest.nodes[answer].derivations));
  }
  FilledHoles(const FilledHoles&) = delete;
  ~FilledHoles() {
    for (const auto& [hole, derivations] : own_) forest_.nodes[hole].derivations = derivations;
  }

 private:
  Forest& forest_;
  std::vector<std::pair<NodeId, DerivationId>> own_;
};

}  // namespace

/// The node of each hole and of its only answer. Nothing if some hole has none or several.
std::optional<std::vector<std::pair<NodeId, NodeId>>> Refinement::answer_holes(NodeId root) {
  // Empty phrases can be shared, so that unfolding them all could take exponential time.
  const auto is_whole = [&](NodeId id, RuleId) {
    const Node& node = forest_->nodes[id];
    if (!node.symbol || stretch_of(*forest_, id) != nullptr) return true;
    const bool has_child = static_cast<bool>(forest_->derivations[node.derivations].child);
    return !has_choice(*forest_, id) && !(node.begin == node.end && has_child);
  };
  if (!is_whole(root, {})) return std::nullopt;
  Unfolding unfolding(*forest_, tables_, is_whole);
  unfolding.start(root);
  AttributedTree tree = lay_out_tree(*forest_, tables_, unfolding.choices(), Phase::conditions, true);
  if (tree.phrases.size() == 1) return std::nullopt;
  std::vector<NodeId> holes;
  holes.reserve(tree.holes.size());
  for (const AttributedTree::Hole& hole : tree.holes) holes.push_back(hole.node);
  expand_trace_below(*forest_, tables_, holes);
  start_on(std::move(tree));

  std::vector<std::pair<NodeId, NodeId>> answers;
  std::vector<RaisedReport> reports;
  pass_.emplace(tables_, rules_, Phase::conditions, stepper_, *forest_, errors_, true);
  sweep_.emplace(tables_, *evaluator_, stepper_.budget(), reports);
  sweep_->fill_hole = [&](NodeId hole, Value* cells) {
    const NodeId answer = pass_->only_answer(hole, cells);
    // An empty hole could stand twice in the tree, with different answers.
    if (forest_->nodes[hole].begin < forest_->nodes[hole].end) answers.emplace_back(hole, answer);
    return static_cast<bool>(answer);
  };
  const bool is_decided = sweep_->run(Phase::conditions);
  stepper_.statistics().evaluations += sweep_->evaluations();
  sweep_.reset();
  pass_.reset();
  return is_decided ? std::optional(std::move(answers)) : std::nullopt;
}

/// False if it has changed nothing, since the holes do not settle the input.
bool Refinement::finishes_by_holes(Recognition& run) {
  const RunSettings& settings = stepper_.settings();
  if (settings.log != nullptr || settings.cost_bound > 0 || run.readings.size() != 1 ||
      !is_busy(Phase::conditions) || !tables_.late.visits_once)
    return false;
  const std::vector<Reading> readings = run.readings;
  const auto answers = answer_holes(readings.front().node);
  if (!answers) return false;

  const bool errors_choose = !errors_.empty() && !tables_.late.chooses_by_trees;
  if (errors_choose) {
    std::vector<Reading> in_holes;
    for (const auto& [hole, answer] : *answers) in_holes.push_back({.node = answer});
    keep_fewest_errors(*forest_, errors_, in_holes);
  }
  const FilledHoles filled(*forest_, *answers);
  if (!can_sweep(readings)) return false;
  finish_on_one_tree(Phase::conditions, run);
  if (!run.readings.empty() || !errors_choose) return true;
  run.readings = readings;
  run.reports.clear();
  return false;
}

}  // namespace agw::detail
