// Spreads the tasks of a rule over the derivations into which the forest has binarised it.
//
// The derivation at *level* j joins the first j - 1 children, as one partial node, and the child j. Each task
// goes to one level. A partial node then works like a symbol of its own: it inherits the cells that the
// levels above it make and it reads, and gives back those that it makes and they read. So the ways to divide
// a span among many children are never listed.
#pragma once

#include <vector>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

/// One level of one rule, in one pass. It works on a row of values, and the numbers here are places in that.
struct BinaryRule {
  /// What passes into a node, and what comes back.
  struct Exchange {
    std::vector<std::uint32_t> down;
    std::vector<std::uint32_t> up;
  };
  /// An offset, or an attribute of an earlier phase.
  struct Known {
    std::uint32_t target = 0;
    bool of_child = false;
    std::uint32_t slot = 0;
  };
  struct Step {
    const Task* task = nullptr;  ///< Null for the visit to the partial node.
    /// Pending until the step is done. For a visit it then counts the values that were passed down.
    std::uint32_t target = 0;
    std::vector<std::uint32_t> inputs;
    std::vector<std::uint32_t> message_inputs;

    bool is_visit() const { return task == nullptr || task->kind == Task::Kind::visit; }
  };

  RuleId rule;
  std::uint32_t width = 0;
  Exchange own;
  Exchange child;
  Exchange before;
  std::vector<Known> known;
  std::vector<Step> steps;
  bool can_fail = false;  ///< It or a lower level has a step that is neither a copy nor a visit.
};

/// Makes them when they are first needed. The tables must outlive it.
class BinaryRules {
 public:
  explicit BinaryRules(const Tables& tables) : tables_(tables) {}

  /// The levels lie side by side, so the one below a level is just before it.
  const BinaryRule& top_level(RuleId rule, Phase phase);

 private:
  const Tables& tables_;
  std::vector<std::vector<BinaryRule>> levels_;  ///< Two for each rule.
};

}  // namespace agw::detail
