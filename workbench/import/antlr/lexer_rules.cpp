#include "workbench/import/antlr/lexer_rules.hpp"

#include <fmt/core.h>

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::size_t most_copied_parts = 1'000'000;

}  // namespace

LexerRules::LexerRules(std::vector<Rule> rules, const Conversion& context) : conversion(context) {
  for (Rule& rule : rules) add(std::move(rule));
}

void LexerRules::add(Rule rule) {
  names_.reserve(rule.name.text);
  indices_.emplace(rule.name.text, rules_.size());
  rules_.push_back(std::move(rule));
}

Graph LexerRules::calls() const {
  Graph graph;
  for (const Rule& rule : rules_) {
    std::vector<std::uint32_t>& callees = graph.emplace_back();
    for_each_part(rule.body, [&](const Element& part) {
      if (part.kind == Element::Kind::name)
        callees.push_back(static_cast<std::uint32_t>(index_of(part.text)));
    });
  }
  return graph;
}

Element LexerRules::copy(const Element& element) {
  Span place;
  for_each_part(element, [&](const Element& part) {
    copied_ += 1 + (part.text.size() + part.ranges.size()) / 16;
    if (part.span.file) place = part.span;
  });
  if (copied_ > most_copied_parts) {
    conversion.fail(place.file ? place : conversion.start_span,
                    fmt::format("rewriting the lexer rules takes more than {} parts", most_copied_parts),
                    "build the larger tokens with parser rules");
  }
  return element;
}

Sequence LexerRules::copy(const Sequence& sequence) {
  Sequence copies;
  for (const Element& element : sequence) copies.push_back(copy(element));
  return copies;
}

Element LexerRules::inlined(const Element& call) {
  Element body = copy(named(call.text).body);
  body.repetition = call.repetition;
  body.lazy = call.lazy;
  return body;
}

}  // namespace agw::workbench::foreign::antlr
