#include "workbench/import/antlr/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/source/wording.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// Equal for the literals that are one token.
std::string key_of(const Outline::Element& literal) {
  return literal.any_case ? literal_name(fold_case(literal.text)) + 'i' : literal_name(literal.text);
}

}  // namespace

Vocabulary::Vocabulary(const File& grammar, const Conversion& conversion)
    : any_case_(grammar.any_case),
      ignores_case_(grammar.any_case && std::ranges::all_of(grammar.lexer_rules, [](const Rule& rule) {
                      return *rule.any_case;
                    })) {
  for (const Rule& rule : grammar.lexer_rules) {
    const std::vector<Sequence>& branches = rule.body.branches;
    if (rule.is_fragment || branches.size() != 1 || branches[0].size() != 1) continue;
    const Element& only = branches[0][0];
    if (only.kind == Element::Kind::literal && !only.repetition) spellers_.emplace(only.text, rule.name.text);
  }
  for (const Rule& rule : grammar.parser_rules) {
    std::size_t excluded_left = 0;
    for_each_part(rule.body, [&](const Element& part) {
      const bool is_excluded = excluded_left > 0;
      excluded_left = part.negated ? part.branches.size() : excluded_left - (is_excluded ? 1 : 0);
      if (part.kind == Element::Kind::literal ||
          (part.kind == Element::Kind::name && is_token_name(part.text)))
        note_use(part, is_excluded, grammar, conversion);
    });
  }
  conversion.stop_after_errors(1);
}

void Vocabulary::note_use(const Element& written, bool is_excluded, const File& grammar,
                          const Conversion& conversion) {
  const std::string token = identity(written);
  const auto [matched, is_new] = is_matched_.emplace(token, false);
  const bool is_unspelled = written.kind == Element::Kind::literal && !spellers_.contains(written.text);
  if (!is_excluded && !std::exchange(matched->second, true) && !is_unspelled)
    used_.push_back({token, written.span});
  if (!is_new || !is_unspelled) return;

  if (grammar.kind == File::Kind::parser) {
    conversion.diagnostics
        .error("import-error", written.span, fmt::format("no lexer rule is the literal {}", token))
        .help(
            "a parser grammar has no tokens of its own: add a rule for it to the lexer that `tokenVocab` "
            "names");
    conversion.stop_after_errors(most_errors);
  }
  places_.emplace(token, scanned_.size());
  claim(scanned_.emplace_back(literal(written.text, any_case_)), token);
}

Outline::Element Vocabulary::literal(const std::string& text, bool any_case) const {
  Outline::Element element = Outline::Element::literal(text);
  element.any_case = any_case && !ignores_case_ && to_lower(text) != to_upper(text);
  return element;
}

bool Vocabulary::claim(const Outline::Element& literal, const std::string& token) {
  return owners_.emplace(key_of(literal), token).first->second == token;
}

void Vocabulary::add_scanned(const std::string& token) {
  if (places_.emplace(token, scanned_.size()).second) scanned_.push_back(Outline::Element::name(token));
}

std::string Vocabulary::identity(const Element& written) const {
  if (written.kind != Element::Kind::literal) return written.text;
  const auto speller = spellers_.find(written.text);
  return speller == spellers_.end() ? literal_name(written.text) : speller->second;
}

Outline::Element Vocabulary::token(const Element& written) const {
  const std::string token = identity(written);
  if (written.kind != Element::Kind::literal) return Outline::Element::name(token);
  Outline::Element spelled = literal(written.text, any_case_);
  const auto owner = owners_.find(key_of(spelled));
  const bool is_own = !spellers_.contains(written.text) || (owner != owners_.end() && owner->second == token);
  return is_own ? spelled : Outline::Element::name(token);
}

std::vector<Outline::Element> Vocabulary::all_except(const std::vector<Sequence>& excluded) const {
  std::vector<bool> is_excluded(scanned_.size());
  for (const Sequence& member : excluded) {
    const auto place = places_.find(identity(member.front()));
    if (place != places_.end()) is_excluded[place->second] = true;
  }
  std::vector<Outline::Element> tokens;
  for (std::size_t place = 0; place < scanned_.size(); ++place) {
    if (!is_excluded[place]) tokens.push_back(scanned_[place]);
  }
  return tokens;
}

std::vector<Outline::Element> Vocabulary::only_excluded() const {
  std::vector<Outline::Element> literals;
  for (const Outline::Element& token : scanned_) {
    if (token.kind == Outline::Element::Kind::literal && !is_matched_.at(literal_name(token.text)))
      literals.push_back(token);
  }
  return literals;
}

}  // namespace agw::workbench::foreign::antlr
