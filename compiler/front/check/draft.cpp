#include "compiler/front/check/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {

Draft::Draft(std::vector<SourceModule> modules, Sources& sources, Diagnostics& diagnostics, NameIndex* index)
    : sources(sources),
      diagnostics(diagnostics),
      modules(std::move(modules)),
      index(index),
      gaps(diagnostics, index),
      typer(grammar.program, diagnostics, gaps, index) {}

bool Draft::is_stdlib(Span span) const {
  return std::any_of(modules.begin(), modules.end(), [&](const SourceModule& module) {
    return module.is_stdlib && module.syntax.file == span.file;
  });
}

SymbolId Draft::add_symbol(Symbol symbol) {
  facts.emplace_back();
  return grammar.symbols.add(std::move(symbol));
}

void Draft::add_attribute(SymbolId symbol, AttributeId attribute) {
  if (grammar.attributes[attribute].kind == AttributeKind::inherited) {
    grammar.symbols[symbol].inherited.push_back(attribute);
    return;
  }
  std::vector<AttributeId>& attributes = grammar.symbols[symbol].attributes;
  facts[symbol].attribute_positions.emplace(grammar.attributes[attribute].name, attributes.size());
  attributes.push_back(attribute);
}

SymbolId Draft::find_symbol(const std::string& name) const {
  const auto found = named_symbols.find(name);
  return found == named_symbols.end() ? SymbolId() : found->second;
}

AttributeId Draft::find_attribute(SymbolId symbol, const std::string& name) const {
  const auto& positions = facts[symbol].attribute_positions;
  const auto found = positions.find(name);
  return found == positions.end() ? AttributeId() : grammar.symbols[symbol].attributes[found->second];
}

AttributeId Draft::find_inherited(SymbolId symbol, const std::string& name) const {
  for (const AttributeId id : grammar.symbols[symbol].inherited) {
    if (grammar.attributes[id].name == name) return id;
  }
  return {};
}

std::vector<std::string> Draft::attribute_names(SymbolId symbol) const {
  std::vector<std::string> names;
  for (const AttributeId id : grammar.symbols[symbol].attributes)
    names.push_back(grammar.attributes[id].name);
  for (const AttributeId id : grammar.symbols[symbol].inherited) names.push_back(grammar.attributes[id].name);
  return names;
}

void Draft::index_attribute(SymbolId symbol, const syntax::Name& name) const {
  if (!index) return;
  AttributeId attribute = find_attribute(symbol, name.text);
  if (!attribute) attribute = find_inherited(symbol, name.text);
  if (attribute) {
    index->refer(name.span, grammar.attributes[attribute].span);
  } else {
    index->refer_by_name(NameKind::attribute, name);  // Only those of damaged declarations are known so.
  }
}

bool Draft::may_hide_place(const std::string& name) const {
  if (gaps.empty() || (!gaps.mentions(NameKind::attribute, name) && !doubtful_attributes.contains(name)))
    return false;
  gaps.count_hidden_error();
  return true;
}

void Draft::report_missing_attribute(SymbolId symbol, const std::string& name, Span span,
                                     std::vector<std::string> other_candidates) {
  if (facts[symbol].undefined || doubtful_attributes.contains(name)) return;

  const Symbol& owner = grammar.symbols[symbol];
  if (owner.kind == SymbolKind::nonterminal && gaps.may_declare(NameKind::attribute, name)) {
    // A missing import could declare any attribute, but hardly one that is spelt almost like a known one.
    if (gaps.mentions(NameKind::attribute, name) || !closest(name, attribute_names(symbol)))
      return gaps.count_hidden_error();
  }

  Diagnostic& error = diagnostics.error("unknown-attribute", span,
                                        fmt::format("`{}` has no attribute `{}`", owner.name, name));
  if (owner.kind != SymbolKind::nonterminal) {
    error.help(
        suggest_or(name, other_candidates,
                   "a token has only `text`, `before`, `comments`, and places such as `line` and `span`"));
    return;
  }

  if (const AttributeId inherited = find_inherited(symbol, name)) {
    error.code = "inherited-attribute";
    error.message = fmt::format("`{}` of `{}` is inherited, so it comes from the parent, after the parse",
                                name, owner.name);
    error.note(grammar.attributes[inherited].span, "it is declared here")
        .help(fmt::format("only a parent's block defines it, as `{}.{} = ...;`; readings, partitions and "
                          "preferences have only synthesized attributes",
                          owner.name, name));
    return;
  }

  const auto elsewhere = std::find_if(grammar.attributes.begin(), grammar.attributes.end(),
                                      [&](const Attribute& attribute) { return attribute.name == name; });
  if (elsewhere != grammar.attributes.end()) {
    error.note(elsewhere->span, fmt::format("`{}` is declared here, on other symbols", name))
        .help(fmt::format("add `{}` to the symbols after `on`", owner.name));
    return;
  }

  std::vector<std::string> candidates = attribute_names(symbol);
  candidates.insert(candidates.end(), other_candidates.begin(), other_candidates.end());
  error.help(
      suggest_or(name, candidates, fmt::format("declare it: `syn {}: TYPE on {};`", name, owner.name)));
}

bool Draft::types_clash(TypeId first, TypeId second) const {
  return first != second && !typer.stands_for_error(first) && !typer.stands_for_error(second);
}

Diagnostic* Draft::check_copy(SymbolAttribute source, SymbolAttribute target, Span span) {
  const Attribute& from = grammar.attributes[source.attribute];
  const Attribute& to = grammar.attributes[target.attribute];
  if (!types_clash(from.type, to.type)) return nullptr;
  const std::string& giver = grammar.symbols[source.symbol].name;
  const std::string& taker = grammar.symbols[target.symbol].name;
  return &diagnostics
              .error("copy-type", span,
                     fmt::format("`{}` cannot be copied from `{}` to `{}`, because their types differ",
                                 to.name, giver, taker))
              .note(from.span, fmt::format("on `{}` it is `{}`", giver, type_text(from.type)))
              .note(to.span, fmt::format("on `{}` it is `{}`", taker, type_text(to.type)));
}

}  // namespace agw::compiler::check
