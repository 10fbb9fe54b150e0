#include "compiler/front/check/declarations/symbols.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/tokens/fragments.hpp"
#include "compiler/front/check/tokens/modes.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::compiler::check {
namespace {

/// A suggestion looks at every symbol, so a flood of undefined names gets only so many.
constexpr std::size_t most_suggestions = 100;
constexpr std::size_t most_further_uses = 3;

SymbolId declare_literal(Draft& draft, const syntax::Symbol& literal) {
  if (literal.text.empty()) {
    draft.diagnostics.error("empty-literal", literal.span, "a literal cannot be empty")
        .help("to match nothing, leave the alternative empty, as in `A -> \"a\" | ;`, or use `?`");
  }
  SymbolId& id = draft.literals[literal_key(literal)];
  if (!id) {
    const char* const flags = literal.kind == syntax::Symbol::Kind::caseless_literal ? "i" : "";
    id = draft.add_symbol({.kind = SymbolKind::literal,
                           .name = literal_name(literal.text) + flags,
                           .spelling = literal.text,
                           .flags = flags,
                           .span = literal.span,
                           .spelling_span = literal.span});
  }
  return id;
}

SymbolId define_token(Draft& draft, const syntax::TokenDeclaration& token) {
  const auto* regex = std::get_if<syntax::Regex>(&token.definition);
  if (!regex) return declare_literal(draft, std::get<syntax::Symbol>(token.definition));

  return draft.add_symbol({.kind = SymbolKind::pattern,
                           .name = token.name->text,
                           .flags = regex->flags,
                           .span = token.name->span,
                           .spelling_span = regex->span});
}

/// A token may be declared again for other modes or, under `option first_token`, for any. Whether this
/// declaration does that, and so is no duplicate of `earlier`.
bool extends(const Draft& draft, const syntax::TokenDeclaration& token, SymbolId earlier) {
  const Symbol& symbol = draft.grammar.symbols[earlier];
  for (const std::uint32_t mode : modes_of(draft, token.options)) {
    if (!draft.grammar.first_token && std::ranges::count(symbol.scan_rules, mode, &ScanRule::mode) > 0)
      return false;
  }
  const auto* literal = std::get_if<syntax::Symbol>(&token.definition);
  if (!literal) return symbol.kind == SymbolKind::pattern;
  const auto found = draft.literals.find(literal_key(*literal));
  return found != draft.literals.end() && found->second == earlier;
}

void add_scan_rules(Draft& draft, const syntax::TokenDeclaration& token, SymbolId id) {
  ScanRule rule{.span = token.span};
  if (const auto* regex = std::get_if<syntax::Regex>(&token.definition)) {
    rule = pattern_rule(draft, *regex);
    Symbol& symbol = draft.grammar.symbols[id];
    if (symbol.scan_rules.empty()) symbol.spelling = rule.pattern;
  }
  if (token.options.more) {
    draft.diagnostics.error("misplaced-more", *token.options.more, "a token cannot have `more`")
        .help("declare the first part as a `skip` with `more`, and the last part as the token");
  }
  check_scan_options(draft, token.options, rule);
  for (const std::uint32_t mode : modes_of(draft, token.options)) {
    rule.mode = mode;
    draft.grammar.symbols[id].scan_rules.push_back(rule);
  }
}

void declare_tokens(Draft& draft, const SourceModule& module) {
  for (const syntax::TokenDeclaration& token : module.syntax.tokens) {
    SymbolId id = token.name ? draft.find_symbol(token.name->text) : SymbolId();
    if (id && module.is_stdlib && !draft.is_stdlib(draft.grammar.symbols[id].span)) continue;
    if (module.is_stdlib && token.name && draft.gaps.mentions(NameKind::symbol, token.name->text)) continue;
    if (id && !extends(draft, token, id)) {
      report_redeclared(draft, *token.name, id);
      continue;
    }
    if (!id) id = define_token(draft, token);
    add_scan_rules(draft, token, id);
    if (token.name) draft.named_symbols.emplace(token.name->text, id);
    if (token.span.file == draft.main().file) draft.facts[id].in_main = true;
  }
}

void declare_nonterminal(Draft& draft, const syntax::Name& name, FileId declared_in) {
  SymbolId& id = draft.named_symbols[name.text];
  if (!id) id = draft.add_symbol({.name = name.text, .span = name.span});
  if (declared_in == draft.main().file) draft.facts[id].in_main = true;
}

void declare_categories(Draft& draft, const WordTable& words) {
  const FileId file = words.declaration.span.file;
  if (words.declaration.category) return declare_nonterminal(draft, *words.declaration.category, file);

  for (std::size_t row = 1; row < words.table.row_count(); ++row) {
    const Span cell = words.table.cell(row, *words.category_column);
    if (cell.begin != cell.end) declare_nonterminal(draft, {cell, std::string(words.table.text(cell))}, file);
  }
}

void report_undefined(Draft& draft, const syntax::Name& name) {
  Diagnostic*& error = draft.undefined_names[name.text];
  if (error) {
    if (error->notes.size() < most_further_uses) error->note(name.span, "it is also used here");
    return;
  }

  if (draft.symbol_sets.contains(name.text)) {
    error = &draft.diagnostics
                 .error("set-as-symbol", name.span,
                        fmt::format("`{}` is a set of symbols, which can stand only after `on`", name.text))
                 .help("to match any one of its members, write them as a group: `(A | B)`");
    return;
  }

  std::vector<std::string> known;
  if (draft.undefined_names.size() <= most_suggestions) {
    for (const auto& [text, id] : draft.named_symbols) {
      if (!draft.facts[id].undefined) known.push_back(text);
    }
    for (const auto& [text, set] : draft.symbol_sets) known.push_back(text);
    std::sort(known.begin(), known.end());
  }
  const std::string remedy = fmt::format(
      "write a production `{0} -> ...;` or a `token {0} = /.../;`, or put a literal in quotes: `{1}`",
      name.text, literal_name(name.text));
  error =
      &draft.diagnostics.error("undefined-symbol", name.span, fmt::format("`{}` is not defined", name.text))
           .help(suggest_or(name.text, known, remedy));
}

/// The first damaged part of the file that may have chosen the start symbol, or null.
const syntax::Damage* damage_to_start(const syntax::Module& main) {
  if (!main.starts.empty()) return nullptr;
  const auto declaration = std::ranges::find(main.damaged, true, &syntax::Damage::may_be_start_declaration);
  if (declaration != main.damaged.end()) return &*declaration;
  const auto production = std::ranges::find(main.damaged, true, &syntax::Damage::may_be_production);
  if (main.productions.empty() && production == main.damaged.end())
    return main.damaged.empty() ? nullptr : &main.damaged.front();
  if (production == main.damaged.end()) return nullptr;
  return main.productions.empty() || production->span < main.productions.front().span ? &*production
                                                                                      : nullptr;
}

/// Null unless it is clear that the damage is the first production, and what its left side is.
const syntax::Name* start_name(const syntax::Damage& damage) {
  if (damage.may_be_start_declaration || damage.declared.empty()) return nullptr;
  const auto& [kind, name] = damage.declared.front();
  return kind == NameKind::symbol && name.span.begin == damage.span.begin ? &name : nullptr;
}

void add_start(Draft& draft, const syntax::Name& name) {
  const SymbolId start = resolve_symbol(draft, name);
  Grammar& grammar = draft.grammar;
  if (grammar.symbols[start].kind != SymbolKind::nonterminal) {
    draft.diagnostics
        .error("token-as-start", name.span,
               fmt::format("the token `{}` cannot be the start symbol", name.text))
        .help(fmt::format("start from a production: `Top -> {};`", name.text));
  } else if (grammar.is_start(start)) {
    draft.diagnostics.error("duplicate-start", name.span, fmt::format("`{}` is listed twice", name.text))
        .help("remove one");
  } else {
    grammar.starts.push_back(start);
    grammar.start = grammar.starts.front();
  }
}

const syntax::Name* start_name(const syntax::Module& main) {
  if (!main.starts.empty()) return &main.starts.front().symbols.front();
  if (!main.productions.empty()) return &main.productions.front().left;
  if (!main.lexicons.empty()) return &main.lexicons.front().category;
  for (const syntax::LexiconTableDeclaration& table : main.lexicon_tables) {
    if (table.category) return &*table.category;
  }
  return nullptr;
}

bool offers_declarations(const syntax::Module& module) {
  return !module.functions.empty() || !module.tokens.empty() || !module.skips.empty() ||
         !module.fragments.empty() || !module.types.empty() || !module.constants.empty();
}

}  // namespace

void report_redeclared(Draft& draft, const syntax::Name& name, SymbolId earlier) {
  const Symbol& symbol = draft.grammar.symbols[earlier];
  if (symbol.kind == SymbolKind::nonterminal) {
    draft.diagnostics
        .error("token-with-productions", name.span,
               fmt::format("`{}` is declared as a token, but it also has productions", name.text))
        .note(symbol.span, "it is a left side here")
        .help("give the token another name");
  } else {
    draft.diagnostics
        .error("duplicate-token", name.span, fmt::format("the token `{}` is declared twice", name.text))
        .note(symbol.span, "it is first declared here")
        .help("rename one, or join the two in one pattern with `|`");
  }
}

std::string literal_key(std::string_view text, bool caseless) {
  return caseless ? literal_name(fold_case(text)) + "i" : literal_name(text);
}

std::string literal_key(const syntax::Symbol& literal) {
  return literal_key(literal.text, literal.kind == syntax::Symbol::Kind::caseless_literal);
}

void declare_symbols(Draft& draft, const std::vector<WordTable>& tables) {
  for (const SourceModule& module : draft.modules) {
    const FileId file = module.syntax.file;
    for (const auto& production : module.syntax.productions)
      declare_nonterminal(draft, production.left, file);
    for (const auto& lexicon : module.syntax.lexicons) declare_nonterminal(draft, lexicon.category, file);
  }
  for (const WordTable& words : tables) declare_categories(draft, words);

  for (const bool is_stdlib : {false, true}) {
    for (const SourceModule& module : draft.modules) {
      if (module.is_stdlib == is_stdlib) declare_tokens(draft, module);
    }
  }
}

std::string default_start_name(Draft& draft) {
  const syntax::Name* name = start_name(draft.main());
  return name ? name->text : "";
}

void choose_start(Draft& draft) {
  const syntax::Module& main = draft.main();
  for (std::size_t i = 1; i < main.starts.size(); ++i) {
    draft.diagnostics.error("duplicate-start", main.starts[i].span, "the start symbol is declared twice")
        .note(main.starts.front().span, "it is first declared here")
        .help(
            "list them in one declaration, `start A, B;`, or accept either from a new symbol: `Top -> A | "
            "B;`");
  }

  const syntax::Damage* damage = damage_to_start(main);
  const syntax::Name* name = damage ? start_name(*damage) : start_name(main);
  if (!name) {
    if (damage || (draft.modules.back().lacks_import && main.tests.empty())) return;
    if (offers_declarations(main) && main.tests.empty()) return;
    draft.diagnostics.error("no-start", {main.file}, "the grammar has no start symbol")
        .help(draft.named_symbols.empty() ? "write a production, such as `S -> \"hello\";`"
                                          : "write a production in this file, or name a symbol: `start S;`");
    return;
  }

  if (main.starts.empty()) return add_start(draft, *name);
  for (const syntax::Name& symbol : main.starts.front().symbols) add_start(draft, symbol);
}

SymbolId resolve_symbol(Draft& draft, const syntax::Name& name) {
  SymbolId id = draft.find_symbol(name.text);
  if (!id) {
    id = draft.add_symbol({.name = name.text, .span = name.span});
    SymbolFacts& facts = draft.facts[id];
    facts.in_gap = draft.gaps.may_declare(NameKind::symbol, name.text) ||
                   draft.gaps.may_declare(NameKind::symbol_set, name.text);
    facts.undefined = !facts.in_gap;
    draft.named_symbols.emplace(name.text, id);
  }
  if (draft.facts[id].undefined) report_undefined(draft, name);
  return id;
}

SymbolId resolve_symbol(Draft& draft, const syntax::Symbol& symbol) {
  if (symbol.is_literal()) return declare_literal(draft, symbol);
  if (const SymbolId id = draft.find_symbol(symbol.text); id && !draft.facts[id].undefined) return id;
  return resolve_symbol(draft, syntax::Name{symbol.span, symbol.text});
}

}  // namespace agw::compiler::check
