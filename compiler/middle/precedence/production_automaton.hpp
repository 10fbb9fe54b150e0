// The right sides of a symbol's productions, as one minimal automaton over their children.
//
// It reads a production as the author wrote it, whatever rules and hidden symbols lowering has made of its
// groups and repetitions, and it reads an optional tail as a part of the production. So two productions that
// begin alike are in the same state, and a state tells all the ways in which a phrase could still go on.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

class ProductionAutomaton {
 public:
  using State = std::uint32_t;
  /// Sorted. The ways through a group may lead to several.
  using States = std::vector<State>;

  /// Throws TooLarge.
  explicit ProductionAutomaton(const Core& core);

  /// The symbol that a rule is an alternative of: its left side or, where that is only ever the sole child of
  /// one other symbol, as `If` is in `Stmt -> If | IfElse`, the host of that one.
  SymbolId host(SymbolId left) const { return hosts_[left]; }

  /// Before the first child. Empty if no level has a part in the symbol's productions.
  States start(SymbolId left) const;
  /// Empty after a tail that is present: how that ends is up to its own rules.
  States after(const States& states, SymbolId child);

  /// Whether a phrase can end here. A symbol alone counts as a phrase of itself.
  bool can_end(State state) const { return states_[state].can_end; }
  /// Those of the productions that end here.
  const std::vector<Level>& levels(State state) const { return states_[state].levels; }
  /// Whether some token with a level can come next.
  bool meets_level(State state) const;

  /// Whether `inner` can go on in every way that `outer` can with this token next.
  bool can_take_over(State inner, State outer, SymbolId token);

  struct Node {
    std::map<SymbolId, State> moves;
    std::vector<Level> levels;
    bool can_end = false;

    friend auto operator<=>(const Node&, const Node&) = default;
  };

 private:
  void minimise();
  const States& after_hidden(State state, SymbolId symbol);
  bool includes(State wider, State narrower);

  const Core& core_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
  IdVector<SymbolId, SymbolId> hosts_;
  std::map<SymbolId, State> starts_;
  std::vector<Node> states_;
  std::map<std::pair<State, SymbolId>, States> hidden_moves_;
  std::map<std::pair<State, State>, bool> inclusions_;
};

}  // namespace agw::compiler
