#include "compiler/front/check/words/word_terminals.hpp"

#include "agw/detail/value/print.hpp"
#include "compiler/forms/expression/build.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::uint32_t word_name = 0;

}  // namespace

WordValue literal_value(const Draft& draft, AttributeId attribute, const Value& value) {
  WordValue result;
  write_literal(result.literal, draft.grammar.program.types, draft.grammar.attributes[attribute].type, value);
  return result;
}

LexiconEntry WordTerminals::shared_entry(SymbolId category, std::span<const WordValue* const> values,
                                         Span span) {
  std::vector<Expr> computed;
  computed.reserve(values.size());
  std::string joined;
  for (const WordValue* value : values) {
    computed.push_back(value->computed);
    joined.append(value->literal).push_back('\n');
  }

  Terminal& terminal = shared_[{category, std::move(computed)}];
  if (!terminal.symbol) terminal.symbol = add_shared_terminal(category, values, span);

  if (const auto known = terminal.rows.find(joined); known != terminal.rows.end()) {
    return {.terminal = terminal.symbol, .row = known->second};
  }

  std::vector<LexiconRow>& rows = draft_.grammar.rows;
  const auto row = static_cast<std::uint32_t>(rows.size());
  if (terminal.rows.size() < most_remembered) terminal.rows.emplace(std::move(joined), row);
  rows.emplace_back().reserve(values.size());
  for (const WordValue* value : values) {
    if (!value->computed) rows.back().push_back(value->literal);
  }
  return {.terminal = terminal.symbol, .row = row};
}

LexiconEntry WordTerminals::own_entry(Production production) {
  Grammar& grammar = draft_.grammar;
  const SymbolId terminal = add_terminal(production);
  grammar.productions.add(std::move(production));
  grammar.rows.emplace_back();
  return {.terminal = terminal, .row = static_cast<std::uint32_t>(grammar.rows.size() - 1)};
}

SymbolId WordTerminals::add_terminal(Production& production) {
  const SymbolId terminal = draft_.add_symbol({.kind = SymbolKind::word,
                                               .name = draft_.grammar.symbols[production.left].name,
                                               .span = production.span});
  production.right.elements.push_back({.symbol = terminal, .names = {word_name}, .span = production.span});
  return terminal;
}

SymbolId WordTerminals::add_shared_terminal(SymbolId category, std::span<const WordValue* const> values,
                                            Span span) {
  Production production{.left = category, .span = span};
  const SymbolId terminal = add_terminal(production);

  for (std::uint32_t position = 0; position < values.size(); ++position) {
    const AttributeId id = draft_.grammar.symbols[category].attributes[position];
    const Attribute& attribute = draft_.grammar.attributes[id];
    Expr value = values[position]->computed;
    if (!value) {
      draft_.add_attribute(terminal, id);
      value = build::child(word_name, id, {attribute.type, "word." + attribute.name, span});
    }
    production.definitions.push_back({attribute.name, value, span});
    production.results.push_back(position);
  }
  draft_.grammar.productions.add(std::move(production));
  return terminal;
}

}  // namespace agw::compiler::check
