#include "runtime/parse/refinement.hpp"

#include <algorithm>
#include <tuple>

#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/late/fewest_errors.hpp"
#include "runtime/engine/tree/demands.hpp"
#include "runtime/forest/first_tree.hpp"
#include "runtime/forest/trace_expansion.hpp"

namespace agw::detail {
namespace {

void keep_cheapest(std::vector<Reading>& readings) {
  if (readings.empty()) return;
  const std::uint32_t least = std::ranges::min(readings, {}, &Reading::cost).cost;
  std::erase_if(readings, [&](const Reading& reading) { return reading.cost > least; });
}

std::vector<NodeId> nodes_of(const std::vector<Reading>& readings) {
  std::vector<NodeId> nodes;
  nodes.reserve(readings.size());
  for (const Reading& reading : readings) nodes.push_back(reading.node);
  return nodes;
}

/// Whether the node has one tree, in which no node stands twice. Shared empty phrases can make a tree
/// exponentially larger than its forest.
bool is_plain_tree(const Forest& forest, NodeId root) {
  std::vector<bool> seen(forest.nodes.size());
  for (std::vector<NodeId> pending{root}; !pending.empty();) {
    const NodeId node = pending.back();
    pending.pop_back();
    const DerivationId first = forest.nodes[node].derivations;
    if (!first) continue;
    const Derivation& derivation = forest.derivations[first];
    if (derivation.next || (seen[node.index] && derivation.child)) return false;
    seen[node.index] = true;
    if (derivation.before) pending.push_back(derivation.before);
    if (derivation.child) pending.push_back(derivation.child);
  }
  return true;
}

}  // namespace

Refinement::Refinement(const Tables& tables, BinaryRules& rules, Stepper& stepper, const TreeWishes& wishes,
                       bool record)
    : tables_(tables),
      rules_(rules),
      stepper_(stepper),
      wishes_(wishes),
      record_(record),
      forest_(stepper.settings().forest) {}

void Refinement::refine(Recognition& run) {
  if (FailureLog* log = stepper_.settings().log) log->restart();
  if (tables_.late.symbols.empty()) return keep_first(run.readings);

  if (runs_passes_on_forest(run) && !run.readings.empty()) {
    std::ranges::sort(run.readings, [](const Reading& a, const Reading& b) {
      return std::tie(a.cost, a.values) < std::tie(b.cost, b.values);
    });
    if (needs_each_tree()) {
      finish_on_each_tree(run);
    } else if (tables_.late.has_reports || wishes_.keeps_nodes) {
      finish_on_first_tree(run);
    }
  }
  hand_over(run);
}

/// False if a single tree was left on the way, and all has been done on that.
bool Refinement::runs_passes_on_forest(Recognition& run) {
  std::vector<Reading>& readings = run.readings;
  if (can_sweep(readings)) {
    finish_on_one_tree(Phase::conditions, run);
    return false;
  }
  if (finishes_by_holes(run)) return false;
  expand_trace_below(*forest_, tables_, nodes_of(readings));
  if (is_busy(Phase::conditions)) run_pass(Phase::conditions, readings, true);

  // An equation of the second pass may yet fail in all the trees with the fewest errors. Then the others
  // count.
  const bool errors_choose = !errors_.empty() && !tables_.late.chooses_by_trees;
  std::optional<std::tuple<Forest, ErrorCounts, std::vector<Reading>>> all_trees;
  if (errors_choose && stepper_.settings().cost_bound == 0) {
    if (!tables_.first_alternative && is_busy(Phase::rest)) all_trees.emplace(*forest_, errors_, readings);
    keep_fewest_errors(*forest_, errors_, readings);
  }
  if (tables_.first_alternative) keep_first(readings);

  const auto run_rest = [&] {
    if (is_busy(Phase::rest) || (is_busy(Phase::tree) && !needs_each_tree())) {
      run_pass(Phase::rest, readings,
               record_ || needs_each_tree() || tables_.late.has_reports || wishes_.keeps_nodes);
    }
  };
  const bool is_finished = can_sweep(readings);
  is_finished ? finish_on_one_tree(Phase::rest, run) : run_rest();
  if (readings.empty() && all_trees) {
    std::tie(*forest_, errors_, readings) = std::move(*all_trees);
    run.reports.clear();
    run_rest();
  } else if (is_finished) {
    return false;
  }
  if (errors_choose) {
    keep_cheapest(readings);
    keep_fewest_errors(*forest_, errors_, readings);
  }
  return true;
}

void Refinement::run_pass(Phase phase, std::vector<Reading>& readings, bool record) {
  pass_.emplace(tables_, rules_, phase, stepper_, *forest_, errors_, record);
  readings = pass_->refine(readings);
  pass_.reset();
}

/// Of the cheapest readings, keeps the one with the first tree.
void Refinement::keep_first(std::vector<Reading>& readings) {
  keep_cheapest(readings);
  const std::vector<NodeId> roots = nodes_of(readings);
  if (!roots.empty()) readings = {readings[keep_first_tree(*forest_, tables_, roots)]};
}

/// A sweep only finds that something fails. To tell what, or to go on in spite of it, takes a forest pass.
bool Refinement::can_sweep(const std::vector<Reading>& readings) const {
  const RunSettings& settings = stepper_.settings();
  return settings.log == nullptr && settings.cost_bound == 0 && readings.size() == 1 &&
         is_plain_tree(*forest_, readings.front().node);
}

bool Refinement::needs_each_tree() const {
  const LateTables& late = tables_.late;
  return late.demands_trees || wishes_.is_loaded ||
         (record_ && is_busy(Phase::tree) && (wishes_.all_attributes || late.labels_trees));
}

/// Whether one visit to each phrase does all, and only the root's attributes are read afterwards.
bool Refinement::needs_one_sweep() const {
  return tables_.late.visits_once && is_busy(Phase::conditions) != is_busy(Phase::rest) &&
         !tables_.late.demands_trees && !writes_nodes() && !wishes_.keeps_nodes && !wishes_.is_loaded;
}

/// The phases before `phase` are over.
void Refinement::finish_on_one_tree(Phase phase, Recognition& run) {
  Reading reading = std::move(run.readings.front());
  run.readings.clear();
  AttributedTree tree = first_tree_of(reading.node, phase, phase == Phase::conditions && needs_one_sweep());
  // Only recovery, or a choice by errors that is taken back, goes into the trace again.
  if (!record_ && forest_->trace && stepper_.settings().scanner == nullptr && errors_.empty())
    *forest_->trace = {};
  start_on(std::move(tree));

  sweep_.emplace(tables_, *evaluator_, stepper_.budget(), run.reports);
  const bool survives = (phase == Phase::rest || sweep_->run(Phase::conditions)) && sweep_->run(Phase::rest);
  stepper_.statistics().evaluations += sweep_->evaluations();
  sweep_.reset();
  if (!survives) return;

  Demands demands(tables_, *evaluator_, stepper_);
  if (wishes_.is_loaded) {
    run.trees.push_back(evaluator_->input().tree);
  } else {
    // The pass over the forest has only counted its errors.
    if (phase == Phase::rest) run.reports.clear();
    const Phase unreported = phase == Phase::rest ? Phase::conditions : Phase::tree;
    if (!demands.check_conditions(reading.cost) || !demands.raise_reports(unreported, run.reports)) return;
  }
  if (writes_nodes()) {
    demands.prepare_for_display(wishes_.all_attributes);
    reading.node = add_to_forest(evaluator_->input().tree, tables_, *forest_);
  }
  reading.values = root_values(reading);
  run.readings.push_back(std::move(reading));
}

AttributedTree Refinement::first_tree_of(NodeId root, Phase phase, bool is_lean) const {
  Unfolding unfolding(*forest_, tables_, [](NodeId, RuleId) { return true; });
  unfolding.start(root);
  return lay_out_tree(*forest_, tables_, unfolding.choices(), phase, is_lean);
}

void Refinement::start_on(AttributedTree tree) {
  if (!evaluator_) {
    evaluator_ = std::make_shared<TreeEvaluator>(stepper_.frame().context, stepper_.settings().lenient,
                                                 wishes_.loader);
    evaluator_->audit = [this] { stepper_.budget().check_memory(); };
  }
  tree.make_cells();
  evaluator_->start(std::move(tree));
}

/// A trace need not keep early attributes, so those come from the reading that the parse has given.
std::vector<Value> Refinement::root_values(const Reading& earlier) const {
  const SymbolInfo& symbol = tables_.symbols[stepper_.start_symbol()];
  const AttributedTree& tree = evaluator_->input().tree;
  const Value* const cells = tree.cells.data() + tree.root().first_cell;
  std::vector<Value> values(cells, cells + symbol.attributes.size());
  for (std::size_t index = 0; index < symbol.early.size(); ++index) {
    if (is_pending(values[symbol.early[index]])) values[symbol.early[index]] = earlier.values[index];
  }
  return values;
}

void Refinement::hand_over(Recognition& run) {
  if (evaluator_) stepper_.statistics().evaluations += evaluator_->evaluations();
  if (run.readings.empty()) return run.reports.clear();
  for (AttributedTree& tree : run.trees) tree.copy_tokens();
  if (!wishes_.keeps_nodes) return;
  evaluator_->audit = nullptr;
  evaluator_->input().tree.copy_tokens();
  evaluator_->input().context.tokens_in_context = nullptr;
  run.nodes = evaluator_;
}

std::optional<Extent> Refinement::extent() {
  if (pass_ && pass_->extent()) return pass_->extent();
  if (sweep_ && sweep_->extent()) return sweep_->extent();
  return evaluator_ ? evaluator_->extent() : std::nullopt;
}

std::size_t Refinement::bytes() const {
  return (pass_ ? pass_->bytes() : 0) + (sweep_ ? sweep_->bytes() : 0) +
         (evaluator_ ? evaluator_->bytes() : 0);
}

}  // namespace agw::detail
