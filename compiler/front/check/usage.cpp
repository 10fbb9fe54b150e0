#include "compiler/front/check/usage.hpp"

#include <fmt/core.h>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/front/check/declarations/principles.hpp"
#include "compiler/front/check/tokens/modes.hpp"

namespace agw::compiler::check {
namespace {

void warn_of_unreachable(Draft& draft, const std::vector<bool>& reachable) {
  const Grammar& grammar = draft.grammar;
  IdVector<SymbolId, const Production*> users(grammar.symbols.size());
  for (const Production& production : grammar.productions) {
    for_each_symbol(production.right, [&](SymbolId used) {
      if (used != production.left && !users[used]) users[used] = &production;
    });
  }

  for (const SymbolId id : grammar.symbols.ids()) {
    const Symbol& symbol = grammar.symbols[id];
    if (reachable[id.index] || symbol.guard || draft.is_stdlib(symbol.span)) continue;

    if (symbol.kind == SymbolKind::nonterminal) {
      Diagnostic& warning =
          draft.diagnostics.warning("unreachable-symbol", symbol.span,
                                    fmt::format("`{}` is unreachable from the start symbol `{}`", symbol.name,
                                                grammar.symbols[grammar.start].name));
      if (users[id]) warning.note(users[id]->span, "it is used here, but this is unreachable too");
      warning.help(fmt::format("use it in a production, remove it, or write `start {};`", symbol.name));
    } else if (draft.facts[id].in_main && !users[id]) {
      draft.diagnostics
          .warning("unused-token", symbol.span, fmt::format("the token `{}` is unused", symbol.name))
          .help("use it in a production or remove it; for text that means nothing, write `skip` instead");
    }
  }
}

void warn_of_unused_levels(Draft& draft) {
  for (const auto& [name, ranking] : draft.rankings) {
    if (ranking.used || draft.is_stdlib(ranking.span)) continue;
    draft.diagnostics
        .warning("unused-precedence", ranking.span, fmt::format("the precedence of `{}` is unused", name))
        .help(fmt::format("no production has this token or `%prec {}`; remove it, or check its spelling",
                          name));
  }
}

void warn_of_unused_attributes(Draft& draft) {
  const Grammar& grammar = draft.grammar;
  for (const SymbolId start : grammar.starts) {
    for (const AttributeId id : grammar.symbols[start].attributes) draft.attribute_is_read[id] = true;
  }

  for (const AttributeId id : grammar.attributes.ids()) {
    const Attribute& attribute = grammar.attributes[id];
    if (draft.attribute_is_read[id] || draft.is_stdlib(attribute.span)) continue;
    if (std::ranges::count(grammar.program.node_attributes, attribute.name) > 0) continue;
    draft.diagnostics
        .warning("unused-attribute", attribute.span,
                 fmt::format("the attribute `{}` is unused: nothing reads or copies it", attribute.name))
        .help(fmt::format("remove it, or declare it on the start symbol `{}` to see it in the results",
                          grammar.symbols[grammar.start].name));
  }
}

}  // namespace

std::vector<bool> reachable_symbols(const Grammar& grammar) {
  if (!grammar.start) return std::vector<bool>(grammar.symbols.size());
  Graph uses(grammar.symbols.size());
  for (const Production& production : grammar.productions) {
    for_each_symbol(production.right,
                    [&](SymbolId used) { uses[production.left.index].push_back(used.index); });
  }
  for (const SymbolId id : grammar.symbols.ids()) {
    if (!grammar.symbols[id].guard) continue;
    for (const SymbolId token : grammar.symbols[id].guard->excluded) uses[id.index].push_back(token.index);
  }
  for (const SymbolId start : grammar.starts) uses[grammar.start.index].push_back(start.index);
  return reachable_from(uses, grammar.start.index);
}

void warn_of_unused(Draft& draft, const std::vector<bool>& reachable) {
  if (!draft.grammar.start) return;
  warn_of_unreachable(draft, reachable);
  warn_of_unreachable_modes(draft);
  warn_of_unused_levels(draft);
  warn_of_unused_attributes(draft);
  warn_of_unused_principles(draft);
}

}  // namespace agw::compiler::check
