// A state of Correa's algorithm: a dotted rule whose symbols carry their attributes.
#pragma once

#include "workbench/lab/attribution.hpp"
#include "workbench/lab/lookahead.hpp"

namespace agw::workbench::lab {

struct EarleyState {
  Position set = 0;
  RuleId rule;  ///< Absent for `φ → S ⊥`.
  Position origin = 0;
  Lookahead lookahead;
  std::vector<Values> children;  ///< The attributes of each symbol before the dot.
  Values kept;  ///< What the rule's next step needs or, at its end, the left side's attributes.

  std::size_t dot() const { return children.size(); }
  std::strong_ordering operator<=>(const EarleyState&) const = default;
};

/// `S1 ⟨A{v=2} → A{v=1} •, 0⟩`, and the lookahead after the origin if there is any. `evaluated` is false for
/// a final state whose left side got no attributes.
std::string describe_state(const Problem& problem, const Attribution& attribution, const EarleyState& state,
                           bool evaluated = true);

}  // namespace agw::workbench::lab
