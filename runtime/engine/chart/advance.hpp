// One move of a dot in the chart, and the item or the reading that it makes.
//
// What most moves do is here, to be inlined: a plain step, to the first item of a column or to a lone
// reading.
#pragma once

#include "runtime/engine/chart/chart.hpp"

namespace agw::detail {

[[gnu::always_inline]] inline void Chart::set_offsets(const Column& origin, const Completed& child) {
  Frame& frame = stepper_.frame();
  frame.begin = origin.offset;
  frame.end = at_.previous.end;
  frame.child_begin = child.extent.begin;
  frame.child_end = child.extent.end;
}

[[gnu::always_inline]] inline void Chart::hold_reading(const ChartEdge& edge, Column& origin, NodeId before,
                                                       NodeId child) {
  lone_.origin = &origin;
  lone_.symbol = edge.left;
  lone_.node = {};
  lone_.cost = stepper_.cost();
  lone_.width = static_cast<std::uint32_t>(stepper_.out().size());
  stepper_.exchange_out(lone_.values);
  if (forest_ != nullptr) record_lone(edge.rule, before, child);
}

/// The edge must fit the next token.
[[gnu::always_inline]] inline void Chart::advance(const ChartEdge& edge, Column& origin, Operand item,
                                                  const Completed& child, bool inert) {
  if (is_plain_ && !inert) [[likely]] {
    if (!stepper_.plain_step(edge.step, edge.copying, edge.left, item, child.operand,
                             [&] { set_offsets(origin, child); }))
      return;
  } else if (!step_with_care(edge, origin, item, child, inert)) {
    return;
  }

  if (edge.complete) {
    if (!agenda_.empty() || lone_.origin != nullptr || edge.is_settled || files_every_reading_ ||
        budget_.is_notable(1))
      return add_reading(edge, origin, item.node, child.operand.node);
    return hold_reading(edge, origin, item.node, child.operand.node);
  }
  if (items_->size() != 0 || forest_ != nullptr || edge.skips)
    return add_item(edge, origin, item.node, child.operand.node, inert);
  items_->insert_first(key_of(edge.target.index, origin, inert), stepper_.cost(), stepper_.out()).origin =
      &origin;
  budget_.check_items(1);
}

}  // namespace agw::detail
