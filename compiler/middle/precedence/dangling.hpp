// Settles a dangling `else`: a token that two nested phrases could each take, though each could end before
// it.
//
// If the levels say to shift, the inner phrase must take the token, so its short form is banned from the end
// of the outer one's child. If they say to reduce, its long form is banned from the end of an outer short
// form. A ban is made only where the winner can go on in every way that the loser can. The token and all that
// belongs to it can then move from the one to the other, so no sentence is lost.
#pragma once

#include <optional>
#include <set>

#include "compiler/middle/precedence/levels.hpp"
#include "compiler/middle/precedence/production_automaton.hpp"

namespace agw::compiler {

class DanglingRules {
 public:
  using States = ProductionAutomaton::States;

  struct Ban {
    RuleId rule;
    Level rule_level = 0;  ///< The levels that were compared.
    Level token_level = 0;

    friend bool operator<(const Ban& first, const Ban& second) { return first.rule < second.rule; }
  };

  DanglingRules(const Core& core, const Levels& levels, ProductionAutomaton& automaton);

  /// The rules with which a child may not end, sorted. `states` are those after the child.
  std::vector<Ban> bans_after(const CoreRule& rule, std::size_t position, const States& states);

  /// The productions in which it depends on the way through their groups what is banned.
  const std::set<ProductionId>& uneven_productions() const { return uneven_; }

 private:
  using Tokens = std::set<SymbolId>;

  /// The point at which a rule ends, or could have ended but goes on with one of `tokens`.
  struct Fork {
    States states;
    Level level = 0;
    Tokens tokens;

    friend auto operator<=>(const Fork&, const Fork&) = default;
  };

  void find_forks(RuleId id);
  /// Nothing unless the children begin with a token, and each such token has a level.
  std::optional<Tokens> first_tokens(std::span<const Child> children);
  bool can_end(const States& states) const;
  bool can_take_over(const States& inner, const States& outer, const Tokens& tokens);
  bool decides(Level rule, const Tokens& tokens, Decision decision) const;
  void ban(const std::vector<RuleId>& rules, const Fork& fork, const Tokens& tokens,
           std::vector<Ban>& bans) const;

  const Core& core_;
  const Levels& levels_;
  ProductionAutomaton& automaton_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
  std::map<SymbolId, std::optional<Tokens>> first_tokens_;
  std::map<Fork, std::vector<RuleId>> short_forms_;
  std::map<Fork, std::vector<RuleId>> losing_long_forms_;
  std::set<ProductionId> uneven_;
};

}  // namespace agw::compiler
