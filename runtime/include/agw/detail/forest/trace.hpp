// What the stack records in place of forest nodes, where only syntax trees are wanted: its steps, in order.
//
// That is each phrase's derivation in postorder, at four bytes a node. Whenever the stack stops, each of its
// entries becomes one node of the forest, which stands for a *stretch* of the trace. So the forest has nodes
// of its own only where the chart was needed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/value.hpp"

namespace agw::detail {

using NodeId = Id<struct NodeTag>;

/// In bytes.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// What a node of a syntax tree is. A trace has only phrases and tokens.
class NodeKind {
 public:
  enum Tag : std::uint32_t {
    phrase,
    error,     ///< What the `%error` of a production has matched.
    deletion,  ///< What a repair has deleted. It is no child of its parent's rule.
    token,
    missing,  ///< A token that a repair has inserted.
    unknown,  ///< Text that is no token.
  };

  NodeKind() = default;
  explicit NodeKind(RuleId rule) : NodeKind(phrase, rule.index) {}
  explicit NodeKind(SymbolId terminal) : NodeKind(token, terminal.index) {}
  explicit NodeKind(Tag tag, std::uint32_t id = 0) : bits_(id << tag_bits | tag) {}

  Tag tag() const { return static_cast<Tag>(bits_ & ((1U << tag_bits) - 1)); }
  bool is_token() const { return tag() >= token; }
  RuleId rule() const { return RuleId(bits_ >> tag_bits); }
  SymbolId terminal() const { return SymbolId(bits_ >> tag_bits); }

 private:
  static constexpr int tag_bits = 3;

  std::uint32_t bits_ = 0;
};

struct Trace {
  /// Where the stack began with entries, the first steps may take those as children. Then `node` has one
  /// derivation, with no rule, that lists them.
  struct Stretch {
    NodeId node;
    std::size_t first_step = 0;
    std::size_t end_step = 0;
    std::size_t end_value = 0;
    bool is_expanded = false;  ///< The node has been given ordinary derivations since.
  };

  /// How a run of the stack began.
  struct Run {
    std::size_t first_step = 0;
    std::size_t first_entries = 0;  ///< How many the stack had.
  };
  /// A moment to go back to.
  struct Mark {
    std::size_t steps = 0;
    std::size_t values = 0;
    std::size_t stretches = 0;
    Run run;
  };

  bool keeps_values = false;
  std::vector<NodeKind> steps;
  std::vector<Value> values;       ///< If they are kept: the early attributes of each step's symbol.
  std::vector<Stretch> stretches;  ///< Sorted by node.

  Run run;                   ///< The latest.
  bool resumes_run = false;  ///< The next run of the stack is the rest of that one.

  Mark mark() const { return {steps.size(), values.size(), stretches.size(), run}; }
  void go_back_to(const Mark& mark, bool is_on_stack) {
    steps.resize(mark.steps);
    values.resize(mark.values);
    stretches.resize(mark.stretches);
    run = mark.run;
    resumes_run = is_on_stack;
  }

  void add_word(SymbolId terminal, std::span<const Value> entry) {
    steps.emplace_back(terminal);
    if (keeps_values) values.insert(values.end(), entry.begin(), entry.end());
  }

  /// Null for an ordinary node.
  const Stretch* stretch_of(NodeId node) const {
    const auto found = std::ranges::lower_bound(stretches, node, {}, &Stretch::node);
    return found != stretches.end() && found->node == node && !found->is_expanded ? &*found : nullptr;
  }

  std::size_t bytes() const {
    return steps.size() * sizeof(NodeKind) + values.size() * sizeof(Value) +
           stretches.size() * sizeof(Stretch);
  }
};

}  // namespace agw::detail
