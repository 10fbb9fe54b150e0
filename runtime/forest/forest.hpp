// The shared packed forest, as the chart records it: binarised, and keyed by reading (Schabes 1991, section
// 4).
//
// A node is a token, a reading of a symbol over a span, or a partial node: the first children of a rule.
// Every derivation joins a partial node and one more child, so the forest is cubic in size. It may hold
// cycles, and nodes that no root reaches. Every node has at least one finite tree.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "agw/detail/forest/trace.hpp"
#include "agw/detail/ids/id.hpp"
#include "agw/value.hpp"
#include "runtime/forest/mending.hpp"

namespace agw::detail {

class Labeller;

using DerivationId = Id<struct DerivationTag>;

struct Node {
  SymbolId symbol;          ///< Absent for a partial node. A terminal has no derivations.
  std::uint32_t begin = 0;  ///< In tokens.
  std::uint32_t end = 0;
  std::uint32_t first_value = 0;
  DerivationId derivations;  ///< Linked through `next`, in an order that depends on the machine.
};

struct Derivation {
  RuleId rule;    ///< Absent in a partial node.
  NodeId before;  ///< Absent at the first child.
  NodeId child;   ///< Absent in an empty rule.
  DerivationId next;
};

/// A condition that a derivation fails. Only `--why` keeps such derivations.
struct BrokenCondition {
  DerivationId derivation;
  ConditionId condition;
  Value message;
  bool has_message = false;
};

struct Forest {
  IdVector<NodeId, Node> nodes;
  IdVector<DerivationId, Derivation> derivations;
  std::vector<Value> values;
  std::vector<Extent> tokens;                ///< The last is the end of the input.
  std::vector<BrokenCondition> violations;   ///< Sorted by derivation.
  std::vector<NodeId> roots;                 ///< The readings of the start symbol, in their order.
  std::shared_ptr<const Labeller> labeller;  ///< Null if the grammar has no `label` and no comment.
  Mending mending;
  /// If present, it has the stack's part of each tree, and the forest serves syntax trees alone.
  std::optional<Trace> trace;

  /// A reading's attributes, a word's entry, or what a partial node keeps of its children.
  std::span<const Value> values_of(NodeId node) const {
    const std::size_t end =
        node.index + 1 < nodes.size() ? nodes[NodeId(node.index + 1)].first_value : values.size();
    return {values.data() + nodes[node].first_value, values.data() + end};
  }

  /// From the first token to the last; an empty node sits at the start of the next token.
  Extent extent_of(NodeId id) const {
    const Node& node = nodes[id];
    const std::size_t begin = tokens[node.begin].begin;
    return {begin, node.begin == node.end ? begin : tokens[node.end - 1].end};
  }

  std::span<const BrokenCondition> violations_of(DerivationId derivation) const {
    return {std::ranges::lower_bound(violations, derivation, {}, &BrokenCondition::derivation),
            std::ranges::upper_bound(violations, derivation, {}, &BrokenCondition::derivation)};
  }

  NodeId add_node(SymbolId symbol, std::uint32_t begin, std::uint32_t end, std::span<const Value> held) {
    const NodeId node = nodes.add({symbol, begin, end, static_cast<std::uint32_t>(values.size()), {}});
    values.insert(values.end(), held.begin(), held.end());
    return node;
  }

  DerivationId add_derivation(NodeId node, RuleId rule, NodeId before, NodeId child) {
    return nodes[node].derivations = derivations.add({rule, before, child, nodes[node].derivations});
  }

  /// Joins all the children but the last in partial nodes, and gives the `before` of their parent's
  /// derivation.
  NodeId add_partials(std::uint32_t begin, std::span<const NodeId> children) {
    NodeId before;
    for (std::size_t child = 0; child + 1 < children.size(); ++child) {
      const NodeId partial = add_node({}, begin, nodes[children[child]].end, {});
      add_derivation(partial, {}, before, children[child]);
      before = partial;
    }
    return before;
  }

  /// Empties it for another run, which records in the same way.
  void restart() {
    std::optional<Trace> empty;
    if (trace) empty = Trace{.keeps_values = trace->keeps_values};
    *this = {.trace = std::move(empty)};
  }

  std::size_t bytes() const {
    return nodes.size() * sizeof(Node) + derivations.size() * sizeof(Derivation) +
           values.size() * sizeof(Value) + tokens.size() * sizeof(Extent) + (trace ? trace->bytes() : 0);
  }
};

}  // namespace agw::detail
