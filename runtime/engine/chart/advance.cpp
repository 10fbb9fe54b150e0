#include "runtime/engine/chart/advance.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace agw::detail {

using Change = KeyedSet::Change;

/// The step of any run. False if it leaves nothing to add.
bool Chart::step_with_care(const ChartEdge& edge, Column& origin, Operand item, const Completed& child,
                           bool inert) {
  // At the end of a rule the tuned machine makes the reading at once. The basic one, as in the paper, also
  // makes an item.
  const bool is_basic = tables_.machine == Machine::basic;
  if (edge.complete && !is_basic && (inert || !completes_rules_)) return false;

  set_offsets(origin, child);
  if (!stepper_.step(edge.step.action, edge.step.width, {edge.rule, edge.dot, origin.position, at_.position},
                     item, child.operand))
    return false;
  if (edge.complete && is_basic) {
    std::vector<Value> values(stepper_.out().begin(), stepper_.out().end());
    const std::uint32_t index =
        items_->insert(key_of(edge.target.index, origin), stepper_.cost(), values).index;
    (*items_)[index].origin = &origin;
  }
  return !(edge.complete && inert);
}

void Chart::add_item(const ChartEdge& edge, Column& origin, NodeId before, NodeId child, bool inert) {
  KeyedSet& items = *items_;
  const Best best = stepper_.settings().bare ? Best() : tables_.states[edge.target].best;
  const auto [index, change, rivals] =
      items.insert(key_of(edge.target.index, origin, inert), stepper_.cost(), stepper_.out(), best);
  if (change == Change::beaten) return;
  KeyedSet::Record& item = items[index];
  if (change != Change::merged) {
    item.origin = &origin;
    if (forest_ != nullptr)
      item.node = forest_->add_node({}, origin.position, at_.position, items.values(index));
    if (edge.skips && !std::exchange(item.queued, true)) before_empties_.push_back(index);
    budget_.check_items(items.size());
  }
  if (forest_ != nullptr) stepper_.derive(item.node, {}, before, child, stepper_.violations());
}

void Chart::record_lone(RuleId rule, NodeId before, NodeId child) {
  lone_.node = forest_->add_node(lone_.symbol, lone_.origin->position, at_.position,
                                 {lone_.values.get(), lone_.width});
  stepper_.derive(lone_.node, rule, before, child, stepper_.violations());
}

void Chart::file_lone() {
  Column& origin = *std::exchange(lone_.origin, nullptr);
  const std::uint32_t index =
      readings_.insert(key_of(lone_.symbol.index, origin), lone_.cost, {lone_.values.get(), lone_.width})
          .index;
  readings_[index].node = lone_.node;
  schedule(index, lone_.symbol, origin);
}

void Chart::schedule(std::uint32_t reading, SymbolId symbol, Column& origin) {
  readings_[reading].origin = &origin;
  const Pending pending{std::uint64_t{origin.position} << 32 | ~tables_.symbols[symbol].component, reading};
  agenda_.push_back(pending);
  if (agenda_.size() > 1) std::push_heap(agenda_.begin(), agenda_.end());
}

void Chart::add_reading(const ChartEdge& edge, Column& origin, NodeId before, NodeId child) {
  if (lone_.origin != nullptr) file_lone();
  const SymbolInfo& symbol = tables_.symbols[edge.left];
  const Best best = stepper_.settings().bare ? Best() : symbol.preferred;
  const std::uint64_t key = key_of(edge.left.index, origin);
  const auto [index, change, rivals] = readings_.insert(key, stepper_.cost(), stepper_.out(), best);
  if (change == Change::beaten) return;
  if (forest_ != nullptr) {
    NodeId& node = readings_[index].node;
    if (change != Change::merged)
      node = forest_->add_node(edge.left, origin.position, at_.position, readings_.values(index));
    stepper_.derive(node, edge.rule, before, child, stepper_.violations());
  }
  if (change != Change::added) return;

  schedule(index, edge.left, origin);
  // The partition will discard some of these, so they count against the limit on items, not that on readings.
  if (symbol.partitioned) return budget_.check_items(readings_.size() + lone_count_);
  if (budget_.is_notable(rivals)) note_rivals(key, edge.left);
}

void Chart::note_rivals(std::uint64_t key, SymbolId symbol) {
  std::vector<std::uint32_t> group;
  for (std::uint32_t other = 0; other < readings_.size(); ++other) {
    if (readings_[other].key == key) group.push_back(other);
  }
  budget_.note_readings(symbol, tables_.symbols[symbol].early, group.size(),
                        [&](std::size_t rival) { return readings_.values(group[rival]); });
}

}  // namespace agw::detail
