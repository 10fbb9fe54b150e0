// Precedence as restrictions on the edges of a subtree (after Afroozeh and Izmaylova 2016).
//
// Yacc decides between a rule `p` that ends in `E` and a rule `q` that begins with `E t` by the levels of `p`
// and `t`. In terms of trees: if it would shift, `p` may not lie on the right spine of q's first child; if it
// would reduce, `q` may not lie on the left spine of p's last child. A restriction is imposed only on the
// spine of an enclosing `E`. There the forbidden tree can always be rotated into the allowed one, so no
// sentence is lost.
//
// A dangling `else` is a rule `q` that goes on where `p` ends. Whichever loses may not lie on the right spine
// of the other's last shared child. It may also be written as a last child `Else -> %prec LOW | "else" S`;
// then where that child is present, an empty one may not end the child before it.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// What a place in a tree demands of the subtree there. A key says that the place is on that spine of such a
/// symbol; its level, unless 0, is that of the operator on that side.
struct Restriction {
  std::map<SymbolId, Level> left;
  std::map<SymbolId, Level> right;
  std::set<RuleId> banned;  ///< On the right spine.
  RuleId only;              ///< At the place itself, if it is not absent: this rule alone,
  RuleId except;            ///< or any but this one.

  friend auto operator<=>(const Restriction&, const Restriction&) = default;
};

class Spines {
 public:
  Spines(const Core& core, const std::vector<Associativity>& levels);

  bool allows(const Restriction& place, RuleId rule) const;
  /// The places of a rule's children: one list, or two where the last child decides what the one before may
  /// be.
  std::vector<std::vector<Restriction>> for_children(const Restriction& place, RuleId rule) const;
  /// Puts a symbol in a place, and forgets whatever cannot matter below it.
  Restriction enter(Restriction place, SymbolId symbol) const;

 private:
  enum class Decision : std::uint8_t { open, shift, reduce, error };

  Decision decide(Level rule, Level token) const;
  Level token_level(const CoreRule& rule) const;
  Level rule_level(const CoreRule& rule) const;
  Restriction for_child(const Restriction& place, RuleId rule, std::size_t position) const;
  void find_dangling_rules();
  void find_optional_tails();

  const Core& core_;
  const std::vector<Associativity>& levels_;
  std::map<std::pair<RuleId, std::size_t>, std::set<RuleId>> bans_;
  std::map<SymbolId, RuleId> optional_tails_;  ///< With the empty rule, which loses to the others.
  /// For an operand symbol or a banned rule, the symbols on whose spine it can matter.
  std::map<SymbolId, std::vector<bool>> matters_left_;
  std::map<SymbolId, std::vector<bool>> matters_right_;
  std::map<RuleId, std::vector<bool>> ban_matters_;
};

}  // namespace agw::compiler
