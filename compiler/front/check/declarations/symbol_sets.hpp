// `symbols` declarations, and the lists after `on` in which they stand for their members.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

void declare_symbol_sets(Draft& draft);

struct SetMember {
  const syntax::Name* member;
  const syntax::Name* written;  ///< The same, or the set that holds it.
};

/// The names, each once, with those of sets replaced by their members.
std::vector<SetMember> members_of(const Draft& draft, const std::vector<syntax::Name>& names);

struct Target {
  SymbolId symbol;
  Span span;  ///< Of the name after `on`, which may be that of a set.
};

struct Targets {
  std::vector<Target> nonterminals;  ///< Each once.
  bool complete = true;              ///< No error hides a symbol that the author meant.
};

/// Reports the tokens in the list, which have no attributes.
Targets resolve_targets(Draft& draft, const std::vector<syntax::Name>& names);

/// Reports the names in `node<...>` and in the patterns of nodes that are neither nonterminals nor sets.
void check_symbols_of_nodes(Draft& draft);

}  // namespace agw::compiler::check
