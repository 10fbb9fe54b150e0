// The plans of the passes that compute inherited and late attributes over the forest.
//
// A derivation is evaluated on a row of values that only grows: the node's inherited values, then the inputs,
// then for each child in turn what the step before it carries on and what the child gives back. Actions read
// the row as `kept`.
#pragma once

#include <vector>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

/// A value that a rule reads and that is known before the pass: an attribute or an offset, of the node or of
/// a child.
struct LateInput {
  static constexpr std::uint32_t self = UINT32_MAX;
  static constexpr std::uint32_t begin = UINT32_MAX;
  static constexpr std::uint32_t end = UINT32_MAX - 1;

  std::uint32_t child = self;
  std::uint32_t slot = 0;  ///< Among the node's values, or one of its two offsets.

  static auto fields(auto& input) { return std::tie(input.child, input.slot); }
};

/// The action writes the values to carry on, then the child's inherited values. The last step has no child,
/// and writes the new attributes of the left side.
struct LateStep {
  ActionId action;
  std::uint32_t width = 0;
  std::uint32_t carried = 0;
  std::uint32_t child = 0;

  static auto fields(auto& self) { return std::tie(self.action, self.width, self.carried, self.child); }
};

struct LateRule {
  std::vector<LateInput> inputs;
  std::vector<LateStep> steps;

  static auto fields(auto& self) { return std::tie(self.inputs, self.steps); }
};

struct LateSymbol {
  bool active = false;                  ///< If not, the pass has nothing to do in it or below it.
  std::uint32_t inherited = 0;          ///< How many values it takes in this pass,
  std::vector<std::uint32_t> computed;  ///< and which attributes it gives back.
  /// The values of its node after the pass, as positions among the known, the inherited and the computed
  /// ones.
  std::vector<std::uint32_t> layout;

  static auto fields(auto& self) { return std::tie(self.active, self.inherited, self.computed, self.layout); }
};

struct LatePass {
  IdVector<SymbolId, LateSymbol> symbols;
  IdVector<RuleId, LateRule> rules;
  /// For each start symbol, what gives its inherited values. Absent if the pass has nothing to do below it.
  std::vector<ActionId> starts;
  bool has_conditions = false;

  static auto fields(auto& self) {
    return std::tie(self.symbols, self.rules, self.starts, self.has_conditions);
  }
};

}  // namespace agw::detail
