#include "runtime/forest/postorder.hpp"

#include "agw/detail/limits/meter.hpp"
#include "runtime/forest/nodes.hpp"

namespace agw::detail {

const Trace::Stretch* stretch_of(const Forest& forest, NodeId id) {
  const Node& node = forest.nodes[id];
  const bool has_rule = node.derivations && forest.derivations[node.derivations].rule;
  return forest.trace && !is_partial(node) && !has_rule ? forest.trace->stretch_of(id) : nullptr;
}

std::vector<TreePart> parts_in_postorder(const Forest& forest, const Tables& tables,
                                         std::span<const Choice> choices) {
  struct Open {
    std::uint32_t choice;
    std::uint32_t children;
  };
  std::vector<TreePart> parts;
  parts.reserve(choices.size());
  std::vector<Open> path;
  const auto close_last = [&] {
    const auto [position, children] = path.back();
    path.pop_back();
    const Choice& choice = choices[position];
    const Node& node = forest.nodes[choice.node];
    const Trace::Stretch* stretch = stretch_of(forest, choice.node);
    const bool is_passed_over =
        !stretch && (is_partial(node) || (choice.derivation && tables.rules[choice.rule].transparent));
    if (!path.empty()) path.back().children += is_passed_over ? children : 1;
    if (is_passed_over) return;
    const NodeKind kind = is_token(node) ? NodeKind(node.symbol) : NodeKind(choice.rule);
    parts.push_back({stretch, kind, children, position});
  };
  for (std::uint32_t position = 0; position < choices.size(); ++position) {
    tick();
    while (!path.empty() && path.back().choice != choices[position].parent) close_last();
    path.push_back({position, 0});
  }
  while (!path.empty()) close_last();
  return parts;
}

std::size_t values_of_step(const Tables& tables, NodeKind step) {
  return step.is_token() ? tables.symbols[step.terminal()].early.size()
                         : tables.stack.rules[step.rule()].shape.width;
}

const Value* first_value_of(const Trace& trace, const Trace::Stretch& stretch, const Tables& tables) {
  if (!trace.keeps_values) return nullptr;
  std::size_t first = stretch.end_value;
  // A parse that never leaves the stack has one stretch, which needs no walk.
  if (stretch.first_step == 0) return trace.values.data();
  for (std::size_t step = stretch.first_step; step < stretch.end_step; ++step)
    first -= values_of_step(tables, trace.steps[step]);
  return trace.values.data() + first;
}

}  // namespace agw::detail
