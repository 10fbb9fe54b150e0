// Finds the conditions of a production, and which of its nested sequences each of them reads.
#pragma once

#include <map>
#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

struct NestedCondition {
  struct Read {
    Expr expression;
    std::size_t depth = 0;  ///< Of the sequence that has the child. `self` is at depth 0.
  };

  const Condition* condition = nullptr;
  ConditionId id;
  std::vector<const Sequence*> sequences;  ///< From the right side inward, to the condition's own.
  std::vector<const Element*> groups;      ///< The group at depth n holds the sequence at depth n + 1.
  std::vector<Read> reads;
  std::size_t home = 0;  ///< The outermost depth that it reads.

  /// The depth of a group that holds the condition.
  std::optional<std::size_t> depth_of(const Element* group) const;
  /// The reads of children inside the group at this depth.
  std::vector<Expr> reads_within(std::size_t depth) const;
};

/// In the order written. Each is added to `core.conditions`.
std::vector<NestedCondition> find_conditions(const Production& production, Core& core);

}  // namespace agw::compiler
