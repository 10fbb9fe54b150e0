#include "compiler/front/check/tokens/token_roles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "compiler/front/check/declarations/symbols.hpp"

namespace agw::compiler::check {
namespace {

void declare_layout_token(Draft& draft, const syntax::Name& name, SymbolKind kind) {
  const SymbolId earlier = draft.find_symbol(name.text);
  if (earlier && !draft.is_stdlib(draft.grammar.symbols[earlier].span))
    return report_redeclared(draft, name, earlier);
  const SymbolId id = draft.add_symbol({.kind = kind, .name = name.text, .span = name.span});
  draft.named_symbols[name.text] = id;
  draft.facts[id].in_main = true;
}

void mark_bracket(Draft& draft, const syntax::Symbol& written, Bracket side) {
  const SymbolId id = resolve_symbol(draft, written);
  Symbol& symbol = draft.grammar.symbols[id];
  if (draft.facts[id].is_stand_in()) return;
  if (symbol.kind != SymbolKind::literal && symbol.kind != SymbolKind::pattern) {
    draft.diagnostics
        .error("layout-brackets", written.span, fmt::format("`{}` cannot be a bracket", symbol.name))
        .help("a bracket is a literal, or a token with a pattern");
  } else if (symbol.bracket != Bracket::none && symbol.bracket != side) {
    draft.diagnostics
        .error("layout-brackets", written.span, fmt::format("`{}` cannot both open and close", symbol.name))
        .help("list each opening bracket, and then its closing one: `except \"(\" \")\" \"[\" \"]\"`");
  }
  symbol.bracket = side;
}

void mark_brackets(Draft& draft, std::span<const syntax::Symbol> brackets) {
  if (brackets.size() % 2 != 0) {
    draft.diagnostics.error("layout-brackets", brackets.back().span, "this bracket has no partner")
        .help("list each opening bracket, and then its closing one: `except \"(\" \")\" \"[\" \"]\"`");
    return;
  }
  for (std::size_t index = 0; index < brackets.size(); ++index) {
    mark_bracket(draft, brackets[index], index % 2 == 0 ? Bracket::opening : Bracket::closing);
  }
}

void mark_opener(Draft& draft, const syntax::Symbol& written) {
  const SymbolId id = resolve_symbol(draft, written);
  Symbol& symbol = draft.grammar.symbols[id];
  if (draft.facts[id].is_stand_in()) return;
  symbol.opens_block = symbol.kind == SymbolKind::literal || symbol.kind == SymbolKind::pattern;
  if (symbol.opens_block) return;
  draft.diagnostics.error("layout-opener", written.span, fmt::format("`{}` cannot open a block", symbol.name))
      .help("after `after`, list literals, or tokens with patterns");
}

void mark_layout_tokens(Draft& draft, const syntax::LayoutDeclaration& layout) {
  const std::vector<syntax::Symbol>& listed = layout.brackets;
  const SymbolId namesake = draft.find_symbol("after");
  const bool is_token = namesake && draft.grammar.symbols[namesake].kind != SymbolKind::nonterminal;
  const auto word = is_token ? listed.end() : std::ranges::find_if(listed, syntax::is_word_after);
  mark_brackets(draft, {listed.begin(), word});
  for (const syntax::Symbol& opener : layout.openers) mark_opener(draft, opener);
  if (word == listed.end()) return;

  for (const syntax::Symbol& opener : std::span(word + 1, listed.end())) mark_opener(draft, opener);
  if (word + 1 != listed.end()) return;
  draft.diagnostics.error("layout-opener", word->span, "no token follows this `after`")
      .help("list the tokens that open a block at the end of a line: `after \"=>\"`");
}

void mark_soft(Draft& draft, const syntax::Symbol& literal) {
  bool is_used = false;
  for (const bool caseless : {false, true}) {
    const auto found = draft.literals.find(literal_key(literal.text, caseless));
    if (found != draft.literals.end()) is_used = draft.grammar.symbols[found->second].soft = true;
  }
  if (is_used || !draft.gaps.empty() || draft.is_stdlib(literal.span)) return;
  draft.diagnostics
      .warning("unused-soft", literal.span,
               fmt::format("no production has the literal `{}`", literal_key(literal)))
      .help("remove it, or check its spelling");
}

}  // namespace

void declare_layout(Draft& draft) {
  const syntax::LayoutDeclaration* first = nullptr;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::LayoutDeclaration& layout : module.syntax.layouts) {
      if (first) {
        draft.diagnostics.error("duplicate-layout", layout.span, "the layout is declared twice")
            .note(first->span, "it is first declared here")
            .help("list all brackets in one declaration");
        continue;
      }
      first = &layout;
      declare_layout_token(draft, layout.newline, SymbolKind::newline);
      declare_layout_token(draft, layout.indent, SymbolKind::indent);
      declare_layout_token(draft, layout.dedent, SymbolKind::dedent);
      mark_layout_tokens(draft, layout);
    }
  }
}

void mark_soft_literals(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const syntax::SoftDeclaration& soft : module.syntax.softs) {
      for (const syntax::Symbol& literal : soft.literals) mark_soft(draft, literal);
    }
  }
}

}  // namespace agw::compiler::check
