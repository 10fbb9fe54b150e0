// Finds the folded parts of a way that `~` or precedence must see into.
//
// A production means what it would if every way through it were a rule of its own. To keep the rules few, a
// group or a `?` may be *folded* into a hidden symbol, but only where its choices cannot differ in that
// meaning.
#pragma once

#include "compiler/middle/lower/expansion.hpp"

namespace agw::compiler {

class Opening {
 public:
  explicit Opening(const Grammar& grammar);

  /// A folded part of the way whose choices must each get a rule, or null if there is none.
  const Part* find(const Production& production, const Way& way) const;

 private:
  using Leaves = std::vector<const Part*>;

  const Part* beside_adjacency(const Way& way) const;
  const Part* at_left_edge(const Leaves& leaves) const;
  const Part* at_right_edge(const Leaves& leaves, bool has_level) const;
  const Part* at_last_token(const Leaves& leaves) const;
  const Part* before_ranked_token(const Leaves& leaves) const;

  bool is_guard(const Part& leaf) const;
  bool has_phrase(const Part& leaf) const;
  bool has_ranked_token(const Part& leaf) const;
  bool can_be_absent(const Part& leaf) const;
  bool can_be_absent(const Element& element, bool as_one_round) const;

  const Grammar& grammar_;
  IdVector<SymbolId, bool> can_be_tail_;  ///< It has a production with `%prec` that can be empty.
};

/// The tokens, symbols and hidden symbols of a way, in order.
std::vector<const Part*> leaves_of(const Way& way);

}  // namespace agw::compiler
