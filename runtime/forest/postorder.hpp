// Lists one tree of a forest in postorder, which is the order of the stack's trace.
#pragma once

#include <span>
#include <vector>

#include "runtime/forest/unfolding.hpp"

namespace agw::detail {

/// One node of the forest, or a whole stretch of the trace.
struct TreePart {
  const Trace::Stretch* stretch = nullptr;
  NodeKind kind;
  std::uint32_t children = 0;
  std::uint32_t choice = 0;  ///< Its position among the choices.
};

/// Partial nodes are left out, and so are the phrases of transparent rules.
std::vector<TreePart> parts_in_postorder(const Forest& forest, const Tables& tables,
                                         std::span<const Choice> choices);

/// The values that a trace which keeps them has for one step.
std::size_t values_of_step(const Tables& tables, NodeKind step);

/// Where those of a stretch begin. Null if the trace keeps none.
const Value* first_value_of(const Trace& trace, const Trace::Stretch& stretch, const Tables& tables);

/// Null for an ordinary node.
const Trace::Stretch* stretch_of(const Forest& forest, NodeId id);

}  // namespace agw::detail
