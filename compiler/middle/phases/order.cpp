#include "compiler/middle/phases/order.hpp"

#include <algorithm>

namespace agw::compiler {
namespace {

template <class Visit>
void for_each_read_of_a_child(const CoreRule& rule, const RuleReads& reads, Visit see) {
  for (std::uint32_t heir = 0; heir < rule.right.size(); ++heir) {
    for (const Expr& equation : rule.right[heir].inherited_equations) {
      for (const AttributeUse read : reads.of(equation)) {
        if (read.position != self_name) see(heir, read);
      }
    }
  }
}

/// Joins each child to those whose late attributes its inherited ones read.
Graph waits_for(const CoreRule& rule, const RuleReads& reads, const BySlot<bool>& late) {
  Graph graph(rule.right.size());
  for_each_read_of_a_child(rule, reads, [&](std::uint32_t heir, AttributeUse read) {
    if (late[reads.symbol_of(read)][read.slot]) graph[heir].push_back(read.position);
  });
  return graph;
}

}  // namespace

bool needs_several_visits(const CoreRule& rule, const RuleReads& reads, const BySlot<bool>& late) {
  const auto inherits = [](const Child& child) { return !child.inherited_equations.empty(); };
  return std::ranges::any_of(rule.right, inherits) &&
         std::ranges::count(find_components(waits_for(rule, reads, late)).on_cycle, true) > 0;
}

std::vector<AttributeUse> reads_that_must_be_early(const CoreRule& rule, const RuleReads& reads,
                                                   const BySlot<bool>& late) {
  Graph graph = waits_for(rule, reads, late);
  std::vector<AttributeUse> pinned;
  for_each_read_of_a_child(rule, reads, [&](std::uint32_t heir, AttributeUse read) {
    if (late[reads.symbol_of(read)][read.slot]) return;
    if (reachable_from(graph, read.position)[heir]) {
      pinned.push_back(read);
    } else {
      graph[heir].push_back(read.position);
    }
  });
  return pinned;
}

}  // namespace agw::compiler
