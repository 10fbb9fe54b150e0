#include "runtime/forest/trace_expansion.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/postorder.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

/// The entries that were on the stack before the stretch, and that its steps take as children.
std::vector<NodeId> older_entries(const Forest& forest, NodeId node) {
  std::vector<NodeId> entries;
  while (node && forest.nodes[node].derivations) {
    const Derivation& derivation = forest.derivations[forest.nodes[node].derivations];
    entries.push_back(derivation.child);
    node = derivation.before;
  }
  std::ranges::reverse(entries);
  return entries;
}

/// Takes the steps again. The last of them makes no node, but gives the stretch's own its derivation.
void replay(const Trace& trace, const Trace::Stretch& stretch, const Tables& tables, Forest& forest) {
  std::vector<NodeId> entries = older_entries(forest, stretch.node);
  forest.nodes[stretch.node].derivations = {};
  std::uint32_t position =
      entries.empty() ? forest.nodes[stretch.node].begin : forest.nodes[entries.back()].end;
  const Value* kept = first_value_of(trace, stretch, tables);
  std::vector<Value> unknown;

  for (std::size_t index = stretch.first_step; index < stretch.end_step; ++index) {
    tick();
    const NodeKind step = trace.steps[index];
    const std::size_t width = values_of_step(tables, step);
    unknown.resize(std::max(unknown.size(), width), unknown_value());
    const std::span<const Value> values(kept != nullptr ? std::exchange(kept, kept + width) : unknown.data(),
                                        width);
    const auto node_for = [&](SymbolId symbol, std::uint32_t begin) {
      return index + 1 == stretch.end_step ? stretch.node : forest.add_node(symbol, begin, position, values);
    };
    if (step.is_token()) {
      entries.push_back(node_for(step.terminal(), position++));
      continue;
    }
    const ReductionShape& shape = tables.stack.rules[step.rule()].shape;
    const std::vector<Step>& steps = tables.rules[step.rule()].steps;
    if (steps.size() > shape.length)
      entries.push_back(add_implied_guard(forest, tables, steps.back().symbol, position));
    const std::span<const NodeId> children = std::span(entries).last(steps.size());
    const std::uint32_t begin = children.empty() ? position : forest.nodes[children.front()].begin;
    const NodeId before = forest.add_partials(begin, children);
    const NodeId node = node_for(SymbolId(shape.left), begin);
    forest.add_derivation(node, step.rule(), before, children.empty() ? NodeId() : children.back());
    entries.resize(entries.size() - children.size());
    entries.push_back(node);
  }
}

/// In tokens, sorted.
std::vector<std::uint32_t> begins_of_stretches(const Forest& forest) {
  std::vector<std::uint32_t> begins;
  begins.reserve(forest.trace->stretches.size());
  for (const Trace::Stretch& stretch : forest.trace->stretches)
    begins.push_back(forest.nodes[stretch.node].begin);
  std::ranges::sort(begins);
  return begins;
}

}  // namespace

void expand_trace_below(Forest& forest, const Tables& tables, std::span<const NodeId> tops) {
  if (!forest.trace) return;
  Trace& trace = *forest.trace;
  const std::vector<std::uint32_t> begins = begins_of_stretches(forest);
  // The nodes that a replay adds are never met.
  IdVector<NodeId, std::uint8_t> seen(forest.nodes.size());
  std::vector<NodeId> pending;
  const auto meet = [&](NodeId node) {
    if (!node || std::exchange(seen[node], 1) != 0) return;
    // Only a node in whose span a stretch begins can have one below it.
    const auto next = std::ranges::lower_bound(begins, forest.nodes[node].begin);
    if (next != begins.end() && *next <= forest.nodes[node].end) pending.push_back(node);
  };
  for (auto top = tops.begin(); top != tops.end() || !pending.empty();) {
    if (pending.empty()) {
      meet(*top++);
      continue;
    }
    const NodeId node = pending.back();
    pending.pop_back();
    for_each_derivation(forest, node, [&](DerivationId, const Derivation& derivation) {
      meet(derivation.before);
      meet(derivation.child);
    });
    const Trace::Stretch* stretch = stretch_of(forest, node);
    if (stretch == nullptr) continue;
    const std::size_t steps = stretch->end_step - stretch->first_step;
    require_countable(forest.nodes.size() + 2 * steps, "nodes in its forest");
    heap::require_room(forest.bytes() + steps * (sizeof(Node) + sizeof(Derivation)), "the forest");
    replay(trace, *stretch, tables, forest);
    trace.stretches[static_cast<std::size_t>(stretch - trace.stretches.data())].is_expanded = true;
  }
}

NodeId add_implied_guard(Forest& forest, const Tables& tables, SymbolId guard, std::uint32_t position) {
  const NodeId node = forest.add_node(guard, position, position, {});
  forest.add_derivation(node, tables.symbols[guard].rules.front(), {}, {});
  return node;
}

}  // namespace agw::detail
