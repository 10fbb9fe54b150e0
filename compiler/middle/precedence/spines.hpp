// Precedence as restrictions on the edges of a subtree (after Afroozeh and Izmaylova 2016).
//
// Yacc decides between a rule `p` that ends in `E` and a rule `q` that begins with `E t` by the levels of `p`
// and `t`. In terms of trees: if it would shift, `p` may not lie on the right spine of q's first child; if it
// would reduce, `q` may not lie on the left spine of p's last child. A restriction is imposed only on the
// spine of an enclosing `E`. There the forbidden tree can be rotated into the allowed one, so no sentence is
// lost.
//
// A place in a tree is a pair of sides, one for each spine. The sides remember what they say
// of each rule, because n levels make only n sides, but n * n places.
#pragma once

#include <map>

#include "compiler/middle/precedence/dangling.hpp"
#include "compiler/middle/precedence/rotations.hpp"

namespace agw::compiler {

/// Places are numbered from 0, the root, in the order in which they are found.
using PlaceId = Id<struct PlaceTag>;

class Spines {
 public:
  Spines(const Core& core, Levels& levels, const TokenKinds& kinds);

  std::size_t size() const { return places_.size(); }
  SymbolId symbol(PlaceId place) const { return places_[place].left->demand->symbol; }

  /// `alternative` counts among the rules of the place's symbol.
  bool allows(PlaceId place, std::size_t alternative) const {
    return places_[place].left->allows[alternative] && places_[place].right->allows[alternative];
  }
  /// The place of a child that is no terminal.
  PlaceId child(PlaceId place, std::size_t alternative, std::size_t position);

 private:
  /// The place is on this spine of an `operand`. `level`, unless 0, is that of the operator on this side of
  /// it.
  struct Bound {
    SymbolId operand;
    Level level = 0;
    /// The tokens that the `%not`s on the right spine, from the nearest such operand down, keep from coming
    /// next.
    std::vector<SymbolId> excluded;

    friend auto operator<=>(const Bound&, const Bound&) = default;
  };

  /// What one side of a place demands of the subtree there.
  struct Demand {
    SymbolId symbol;
    bool on_right = false;
    ProductionAutomaton::States states;  ///< How far the production has come before the symbol's first child.
    std::vector<Bound> bounds;           ///< Sorted.
    std::vector<RuleId> banned;          ///< Sorted. From the right spine, as dangling.hpp says.

    const Bound* find(SymbolId operand) const;
    Bound& bound(SymbolId operand);
    friend auto operator<=>(const Demand&, const Demand&) = default;
  };

  struct Side {
    const Demand* demand = nullptr;
    std::vector<bool> allows;
    std::vector<std::vector<PlaceId>>
        children;  ///< Of those that depend on this side alone, as they are asked for.
  };

  struct Sides {
    Side* left = nullptr;
    Side* right = nullptr;

    friend auto operator<=>(const Sides&, const Sides&) = default;
  };

  PlaceId find_child(PlaceId place, RuleId id, std::size_t position);
  Demand pass_right(const Demand& above, RuleId id);
  PlaceId enter(SymbolId symbol, Demand left, Demand right);
  Side* side_for(Demand demand);
  bool check(const Demand& demand, RuleId id);
  bool can_end_in(SymbolId symbol, RuleId rule);

  const Core& core_;
  Levels& levels_;
  const IdVector<SymbolId, std::vector<RuleId>> rules_;
  const IdVector<RuleId, Edges> edges_;
  ProductionAutomaton automaton_;
  DanglingRules dangling_;
  Rotations rotations_;
  Graph right_parents_;
  /// For an operand, the symbols on whose left or right spine some operator can take it.
  std::map<SymbolId, std::vector<bool>> matters_left_;
  std::map<SymbolId, std::vector<bool>> matters_right_;
  std::map<SymbolId, std::vector<bool>> right_ancestors_;
  std::map<Demand, Side> sides_;
  std::map<Sides, PlaceId> numbers_;
  IdVector<PlaceId, Sides> places_;
};

}  // namespace agw::compiler
