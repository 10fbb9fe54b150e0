// The part of Refinement that lists the trees of a forest, for the last phase.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "agw/detail/value/memory.hpp"
#include "agw/tree_count.hpp"
#include "runtime/engine/tree/demands.hpp"
#include "runtime/forest/tree_cursor.hpp"
#include "runtime/parse/refinement.hpp"

namespace agw::detail {
namespace {

/// Makes the readings' nodes the roots of a forest, for as long as it lives.
class Rooted {
 public:
  Rooted(Forest& forest, const std::vector<Reading>& readings) : forest_(forest) {
    for (const Reading& reading : readings) forest.roots.push_back(reading.node);
  }
  Rooted(const Rooted&) = delete;
  ~Rooted() { forest_.roots.clear(); }

 private:
  Forest& forest_;
};

/// The trees with the least cost and then the fewest errors, by their readings.
class Survivors {
 public:
  using Rank = std::pair<std::uint32_t, std::size_t>;

  bool could_take(std::uint32_t cost) const { return cost <= best_.first; }

  /// Null if the tree has lost. Otherwise the node of its reading, which is absent for a new reading.
  NodeId* add(Rank rank, std::vector<Value> values) {
    if (rank > best_) return nullptr;
    if (std::exchange(best_, rank) != rank) nodes_.clear();
    return &nodes_[std::move(values)];
  }
  bool is_first(const NodeId* node) const { return node == &nodes_.begin()->second; }
  std::size_t size() const { return nodes_.size(); }
  Rank best() const { return best_; }

  std::vector<Reading> readings() const {
    std::vector<Reading> readings;
    for (const auto& [values, node] : nodes_) readings.push_back({values, node, best_.first});
    return readings;
  }

 private:
  Rank best_{UINT32_MAX, SIZE_MAX};
  std::map<std::vector<Value>, NodeId> nodes_;
};

[[noreturn]] void refuse_trees(const std::string& count, std::uint64_t limit) {
  throw LimitReached{
      fmt::format("the input has {} trees, but what reads a node or a fixed point is computed on "
                  "at most {}; a condition that reads neither can discard trees first",
                  count, limit),
      "--max-trees"};
}

}  // namespace

/// Under `--why` most trees are never listed, so they are not counted beforehand.
void Refinement::check_number_of_trees(bool is_counted, std::uint64_t listed, std::uint64_t phrases) const {
  const Limits& limits = stepper_.frame().context.limits;
  if (is_counted && listed == 0) {
    const TreeCount count = count_trees(*forest_);
    std::uint64_t number = UINT64_MAX;
    std::from_chars(count.digits.data(), count.digits.data() + count.digits.size(), number);
    if (number > limits.trees)
      refuse_trees(count.infinite        ? "infinitely many"
                   : number < UINT64_MAX ? count.digits
                                         : "countless",
                   limits.trees);
  }
  if (listed > limits.trees) refuse_trees("more", limits.trees);
  if (listed > 1 && phrases > limits.derivations) {
    throw LimitReached{
        fmt::format("the trees of the input have more than {} phrases between them, and what reads "
                    "a node or a fixed point is computed on each",
                    limits.derivations),
        "--max-derivations"};
  }
}

void Refinement::finish_on_each_tree(Recognition& run) {
  const std::vector<Reading> earlier = std::exchange(run.readings, {});
  const Rooted rooted(*forest_, earlier);
  const bool is_counted = stepper_.settings().cost_bound == 0;
  check_number_of_trees(is_counted, 0, 0);

  // The cursor reads the forest, so the surviving trees go into one of their own.
  const auto survived = std::make_shared<Forest>(Forest{.tokens = forest_->tokens});
  Survivors survivors;
  std::optional<AttributedTree> first;
  std::uint64_t listed = 0;
  std::uint64_t phrases = 0;
  auto reading = earlier.begin();
  for (TreeCursor cursor(*forest_, tables_); cursor.next();) {
    if (reading->node != cursor.choices().front().node)
      reading = std::ranges::find(earlier, cursor.choices().front().node, &Reading::node);
    if (!survivors.could_take(reading->cost)) break;
    start_on(lay_out_tree(*forest_, tables_, cursor.choices(), Phase::tree));
    const AttributedTree& tree = evaluator_->input().tree;
    check_number_of_trees(is_counted, ++listed, phrases += tree.phrases.size());
    stepper_.budget().next_token();
    heap::require_room(survived->bytes() + run.trees.size() * tree.bytes(), "the trees");
    if (wishes_.is_loaded) {
      run.trees.push_back(tree);
      continue;
    }

    Demands demands(tables_, *evaluator_, stepper_);
    std::uint32_t cost = reading->cost;
    std::vector<RaisedReport> reports;
    if (!demands.check_conditions(cost) || !survivors.could_take(cost) ||
        !demands.raise_reports(Phase::conditions, reports))
      continue;
    const Survivors::Rank rank(cost, std::ranges::count(reports, true, &RaisedReport::is_error));
    const bool had_rank = survivors.best() == rank;
    const std::size_t readings_before = survivors.size();
    NodeId* const root = survivors.add(rank, root_values(*reading));
    if (root == nullptr) continue;
    if (survivors.is_first(root) && (!had_rank || survivors.size() > readings_before)) {
      run.reports = std::move(reports);
      if (wishes_.keeps_nodes) first = lay_out_tree(*forest_, tables_, cursor.choices(), Phase::tree);
    }
    if (!record_) continue;
    demands.prepare_for_display(wishes_.all_attributes);
    *root = add_to_forest(tree, tables_, *survived, *root);
  }

  run.readings = wishes_.is_loaded ? earlier : survivors.readings();
  if (first) start_on(std::move(*first));
  if (record_ && !wishes_.is_loaded) run.forest = survived;
}

/// Nothing here can discard a tree, so the first speaks for all.
void Refinement::finish_on_first_tree(Recognition& run) {
  const Rooted rooted(*forest_, run.readings);
  TreeCursor cursor(*forest_, tables_);
  cursor.next();
  start_on(lay_out_tree(*forest_, tables_, cursor.choices(), Phase::tree));
  Demands(tables_, *evaluator_, stepper_).raise_reports(Phase::conditions, run.reports);
}

}  // namespace agw::detail
