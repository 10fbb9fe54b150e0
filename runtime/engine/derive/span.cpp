#include "runtime/engine/derive/span.hpp"

#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::detail {

bool RuleRun::step(std::size_t position, const Reading& item, const Reading& child) {
  const Rule& rule = tables_.rules[rule_];
  const bool started = position >= spanning_;
  Frame& frame = stepper_.frame();
  frame.begin = span_.extent.begin;
  frame.end = started ? span_.extent.end : span_.extent.begin;
  frame.child_begin = position > spanning_ ? span_.next_offset : frame.begin;
  frame.child_end = position > spanning_ ? span_.next_offset : frame.end;
  const auto dot = static_cast<std::uint32_t>(std::min(position + 1, rule.steps.size()));
  const Site site{rule_, dot, span_.origin, started ? span_.end : span_.origin};
  const auto width = static_cast<std::uint32_t>(tables_.symbols[rule.left].early.size());
  return rule.steps.empty() ? stepper_.step(rule.empty_action, width, site, {}, {})
                            : stepper_.step(rule.steps[position].action, rule.steps[position].width, site,
                                            item.operand(), child.operand());
}

std::vector<Reading> RuleRun::items(std::span<const std::span<const Reading>> children) {
  const Reading nothing;
  std::vector<Reading> items;
  if (children.empty()) items.emplace_back();
  for (std::size_t position = 0; position < children.size(); ++position)
    items = advance(position, position == 0 ? std::span(&nothing, 1) : std::span<const Reading>(items),
                    children[position]);
  return items;
}

std::vector<Reading> RuleRun::advance(std::size_t position, std::span<const Reading> items,
                                      std::span<const Reading> children) {
  const bool can_merge = items.size() > 1 || children.size() > 1;
  KeyedSet merged;
  std::vector<Reading> next;
  for (const Reading& item : items) {
    for (const Reading& child : children) {
      if (!step(position, item, child)) continue;
      const std::uint32_t index = can_merge ? merged.insert(0, stepper_.cost(), stepper_.out()).index : 0;
      if (index == next.size()) {
        const std::span<const Value> kept = can_merge ? merged.values(index) : stepper_.out();
        const std::uint32_t end = position >= spanning_ ? span_.end : span_.origin;
        const NodeId node =
            record_ ? stepper_.settings().forest->add_node({}, span_.origin, end, kept) : NodeId();
        next.push_back({{kept.begin(), kept.end()}, node, stepper_.cost()});
        stepper_.budget().check_items(next.size());
      }
      if (record_) stepper_.derive(next[index].node, {}, item.node, child.node, stepper_.violations());
    }
  }
  return next;
}

void RuleRun::complete(const Children& children, std::vector<Candidate>& out) {
  const auto finish = [&](std::size_t position, const Reading& item, const Reading& child) {
    if (!step(position, item, child)) return;
    const std::span<Value> values = stepper_.out();
    out.push_back({tables_.rules[rule_].left,
                   {{values.begin(), values.end()}, {}, stepper_.cost()},
                   rule_,
                   item.node,
                   child.node,
                   stepper_.violations()});
    stepper_.budget().check_items(out.size());
  };
  if (children.empty()) return finish(0, {}, {});
  for (const std::span<const Reading> readings : children) {
    if (readings.empty()) return;
  }
  if (children.size() == 1) {
    for (const Reading& child : children.front()) finish(0, {}, child);
    return;
  }
  for (const Reading& item : items({children.data(), children.size() - 1})) {
    for (const Reading& child : children.back()) finish(children.size() - 1, item, child);
  }
}

}  // namespace agw::detail
