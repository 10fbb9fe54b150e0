#include "compiler/front/check/declarations/precedence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/declarations/symbols.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

std::string key_of_token(const Symbol& token) {
  return token.kind == SymbolKind::literal ? literal_key(token.spelling, !token.flags.empty()) : token.name;
}

/// After `token PLUS = "+";` both spellings have one key.
std::string ranking_key(const Draft& draft, const syntax::Symbol& symbol) {
  if (symbol.is_literal()) return literal_key(symbol);
  const SymbolId id = draft.find_symbol(symbol.text);
  return id ? key_of_token(draft.grammar.symbols[id]) : symbol.text;
}

Associativity associativity_of(const syntax::PrecedenceDeclaration& declaration) {
  using Written = syntax::PrecedenceDeclaration::Associativity;
  if (declaration.associativity == Written::left) return Associativity::left;
  return declaration.associativity == Written::right ? Associativity::right : Associativity::nonassoc;
}

void rank(Draft& draft, const syntax::Symbol& symbol, Level level) {
  const SymbolId id = symbol.is_literal() ? SymbolId() : draft.find_symbol(symbol.text);
  if (id && draft.grammar.symbols[id].kind == SymbolKind::nonterminal && !draft.facts[id].is_stand_in()) {
    draft.diagnostics
        .error("precedence-of-nonterminal", symbol.span,
               fmt::format("`{}` is not a token, so it cannot have a precedence level", symbol.text))
        .note(draft.grammar.symbols[id].span, "it is defined here")
        .help("put a new name here, and write `%prec` with that name after the alternatives at this level");
  }

  const auto [found, is_new] =
      draft.rankings.emplace(ranking_key(draft, symbol), Ranking{level, symbol.span});
  if (is_new) return;
  draft.diagnostics
      .error("duplicate-precedence", symbol.span,
             fmt::format("`{}` already has a precedence level", found->first))
      .note(found->second.span, "it gets that level here")
      .help(
          "for a second use of an operator, put a new name here, such as `NEG`, and write `%prec NEG` "
          "after that alternative");
}

}  // namespace

void declare_precedence(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const syntax::PrecedenceDeclaration& declaration : module.syntax.precedences) {
      draft.grammar.levels.push_back(associativity_of(declaration));
      draft.grammar.level_spans.emplace_back();
      const auto level = static_cast<Level>(draft.grammar.levels.size());
      for (const syntax::Symbol& symbol : declaration.symbols) rank(draft, symbol, level);
    }
  }
}

Level resolve_level(Draft& draft, const syntax::Symbol& symbol) {
  const std::string key = ranking_key(draft, symbol);
  if (const auto found = draft.rankings.find(key); found != draft.rankings.end()) {
    found->second.used = true;
    return found->second.level;
  }

  if (draft.gaps.accounts_for(NameKind::level, {symbol.span, symbol.text})) return 0;

  std::vector<std::string> known;
  for (const auto& [name, ranking] : draft.rankings) known.push_back(name);
  std::sort(known.begin(), known.end());
  const std::string remedy = fmt::format("add `{}` to a `left`, `right` or `nonassoc` declaration", key);
  draft.diagnostics.error("unknown-precedence", symbol.span, fmt::format("`{}` has no precedence level", key))
      .help(symbol.is_literal() ? remedy : suggest_or(key, known, remedy));
  return 0;
}

void rank_tokens(Draft& draft) {
  for (Symbol& symbol : draft.grammar.symbols) {
    if (symbol.kind == SymbolKind::nonterminal || symbol.kind == SymbolKind::word) continue;
    if (const auto found = draft.rankings.find(key_of_token(symbol)); found != draft.rankings.end()) {
      symbol.level = found->second.level;
      found->second.used = true;
    }
  }
  // A level that nothing uses has a warning of its own, and the user cannot change the standard library's.
  for (const auto& [name, ranking] : draft.rankings) {
    Span& first = draft.grammar.level_spans[ranking.level - 1];
    if (ranking.used && !draft.is_stdlib(ranking.span) && (!first.file || ranking.span < first))
      first = ranking.span;
  }
}

}  // namespace agw::compiler::check
