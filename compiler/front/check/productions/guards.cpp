#include "compiler/front/check/productions/guards.hpp"

#include <fmt/core.h>

#include "compiler/front/check/declarations/symbols.hpp"

namespace agw::compiler::check {
namespace {

SymbolId guard_symbol(Draft& draft, std::string name, Guard guard, Span span) {
  SymbolId& id = draft.special_symbols[name];
  if (!id) id = draft.add_symbol({.name = std::move(name), .span = span, .guard = std::move(guard)});
  return id;
}

}  // namespace

SymbolId adjacency_guard(Draft& draft, Span span) {
  return guard_symbol(draft, "~", {.adjacent = true}, span);
}

SymbolId exclusion_guard(Draft& draft, const std::vector<syntax::Symbol>& tokens) {
  Guard guard;
  std::string name = "%not";
  for (const syntax::Symbol& written : tokens) {
    const SymbolId id = resolve_symbol(draft, written);
    const Symbol& token = draft.grammar.symbols[id];
    if (token.kind == SymbolKind::nonterminal && !draft.facts[id].is_stand_in()) {
      draft.diagnostics
          .error("not-a-token", written.span,
                 fmt::format("`%not` looks at one token, and `{}` is not a token", token.name))
          .note(token.span, "it is defined here")
          .help("list the tokens with which it can begin");
    }
    guard.excluded.push_back(id);
    name += " " + token.name;
  }
  return guard_symbol(draft, std::move(name), std::move(guard), tokens.front().span);
}

SymbolId end_guard(Draft& draft, Span span) {
  return guard_symbol(draft, "%end", {.at_end = true}, span);
}

void exclude_tokens_at_end(Grammar& grammar) {
  for (Symbol& symbol : grammar.symbols) {
    if (!symbol.guard || !symbol.guard->at_end) continue;
    for (const SymbolId id : grammar.symbols.ids()) {
      if (grammar.symbols[id].kind != SymbolKind::nonterminal) symbol.guard->excluded.push_back(id);
    }
  }
}

SymbolId error_symbol(Draft& draft, Span span) {
  SymbolId& id = draft.special_symbols["%error"];
  if (!id) id = draft.add_symbol({.kind = SymbolKind::error, .name = "%error", .span = span});
  return id;
}

void add_guard_productions(Draft& draft) {
  for (const auto& [name, id] : draft.special_symbols) {
    if (draft.grammar.symbols[id].guard)
      draft.grammar.productions.add({.left = id, .span = draft.grammar.symbols[id].span});
  }
}

}  // namespace agw::compiler::check
