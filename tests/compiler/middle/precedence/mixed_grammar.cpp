#include "tests/compiler/middle/precedence/mixed_grammar.hpp"

#include <fmt/core.h>

namespace agw::test {
namespace {

constexpr std::string_view operators = "abcde";

bool is_capital(char symbol) {
  return symbol >= 'A' && symbol <= 'Z';
}

std::string symbol_text(char symbol) {
  return is_capital(symbol) ? std::string{symbol} : std::string{'"', symbol, '"'};
}

}  // namespace

MixedGrammar::MixedGrammar(Dice& dice, bool nonassoc) {
  std::string unranked(operators);
  while (unranked.size() > 1 || (!unranked.empty() && dice.percent(70))) {
    levels_ += nonassoc && dice.percent(30) ? "nonassoc" : dice.pick({"left", "right"});
    do {
      const int index = dice.below(unranked.size());
      ranked_ += unranked[index];
      levels_ += " " + symbol_text(unranked[index]);
      unranked.erase(index, 1);
    } while (!unranked.empty() && dice.percent(25));
    levels_ += ";\n";
  }

  rules_['E'] = {{{{'x'}}}};
  rules_['F'] = {{{{'y'}}}};
  if (dice.percent(35)) add('E', {{{'F'}}}, dice);
  if (dice.percent(35)) add('F', {{token(dice), {'E'}}}, dice);
  for (int count = dice.between(1, 3); count > 0; --count) add('E', operator_rule('E', dice), dice);
  if (dice.percent(30)) add('F', operator_rule('F', dice), dice);
  for (int count = dice.pick({0, 0, 1, 1, 2}); count > 0; --count) add_conditional('E', dice);
  rules_['U'] = {{{{'x'}, {.symbol = 'y', .touches = true}}, 'a'}};
}

MixedGrammar::Element MixedGrammar::token(Dice& dice) const {
  const auto one = [&] { return Element{operators[dice.below(operators.size())]}; };
  if (dice.percent(75)) return one();
  return {.branches = {{{one()}}, {dice.percent(70) ? std::vector{one()} : std::vector{one(), one()}}}};
}

MixedGrammar::Element MixedGrammar::filler(Dice& dice) const {
  Element element = dice.percent(70) ? Element{dice.pick({'m', 'n'})} : token(dice);
  element.repetition = dice.pick({'?', '?', '?', '*'});
  return element;
}

MixedGrammar::Sequence MixedGrammar::operator_rule(char symbol, Dice& dice) {
  const Element operand{symbol};
  switch (dice.below(9)) {
    case 0:
      return {{token(dice), operand}};
    case 1:
      return {{operand, token(dice)}};
    case 2:
      return {{operand, token(dice), operand, token(dice), operand}};
    case 3:
      return {{operand, operand}};
    case 4:
      return {{operand, {.branches = {{{token(dice), operand}}, {{token(dice)}}}}}};
    case 5:
      has_operator_symbol_ = true;
      rules_['O'] = {{{{'a'}}}, {{{'b'}}}, {{{'c'}}}};
      return {.elements = {operand, {'O'}, operand}, .level = " %level O"};
    default:
      return {{operand, token(dice), operand}};
  }
}

/// An `if` whose `else` is written in one of the usual ways.
void MixedGrammar::add_conditional(char symbol, Dice& dice) {
  const Element operand{symbol};
  const Element opening = token(dice);
  const auto clause = [&](char repetition) {
    return Element{.branches = {{{token(dice), operand}}}, .repetition = repetition};
  };
  switch (dice.below(5)) {
    case 0:
      add(symbol, {{opening, operand}}, dice);
      return add(symbol, {{dice.percent(70) ? opening : token(dice), operand, token(dice), operand}}, dice);
    case 1:
      return add(symbol, {{opening, operand, clause('*'), clause('?')}}, dice);
    case 2:
      return add(symbol, {{opening, operand, clause('?'), clause('?')}}, dice);
    case 3:
      has_tail_ = true;
      rules_['T'] = {{.level = " %prec " + symbol_text(ranked_[dice.below(ranked_.size())])},
                     {{token(dice), operand}}};
      if (dice.percent(30)) rules_['T'].push_back({{token(dice), operand, {'T'}}});
      return add(symbol, {{opening, operand, {'T'}}}, dice);
    default:
      return add(symbol, {{opening, operand, clause('?')}}, dice);
  }
}

/// Adds the rule with some optional elements, guards and levels thrown in.
void MixedGrammar::add(char symbol, Sequence rule, Dice& dice) {
  std::vector<Element>& elements = rule.elements;
  while (dice.percent(30)) elements.insert(elements.begin() + dice.below(elements.size() + 1), filler(dice));
  for (std::size_t position = 1; position < elements.size(); ++position)
    elements[position].touches = dice.percent(10);
  if (dice.percent(12)) rule.excluded = operators[dice.below(operators.size())];
  if (rule.level.empty() && dice.percent(25))
    rule.level = dice.pick({" %prec ", " %level "}) + symbol_text(ranked_[dice.below(ranked_.size())]);
  rules_[symbol].push_back(std::move(rule));
}

std::string MixedGrammar::text_of(const Sequence& sequence) {
  std::string text;
  for (const Element& element : sequence.elements) {
    text += element.touches ? " ~ " : " ";
    if (element.symbol != 0) text += symbol_text(element.symbol);
    for (const Sequence& branch : element.branches)
      text += (&branch == element.branches.data() ? "(" : " |") + text_of(branch);
    if (element.symbol == 0) text += " )";
    if (element.repetition != 0) text += element.repetition;
  }
  return sequence.excluded == 0 ? text : text + " %not " + symbol_text(sequence.excluded);
}

std::string MixedGrammar::source(Levels levels) const {
  std::string text = "start E;\n" + (levels == Levels::none ? "" : levels_);
  if (levels == Levels::yacc) text += "option yacc;\n";
  text += "inh weight: int = 3 on E;\nsyn leaves: int = 0 combine + on E;\n";
  for (const auto& [symbol, rules] : rules_) {
    for (const Sequence& rule : rules) {
      const bool is_leaf = symbol == 'E' && &rule == rules.data();
      text += fmt::format("{} ->{}{}{};\n", symbol, text_of(rule), levels == Levels::none ? "" : rule.level,
                          is_leaf ? " { leaves = self.weight + self.offset; }" : "");
    }
  }
  return text;
}

void MixedGrammar::derive(const Sequence& sequence, int& size, Dice& dice, std::string& text) const {
  for (const Element& element : sequence.elements) {
    const int most_rounds = element.repetition == '*' ? 2 : 1;
    for (int rounds = element.repetition == 0 ? 1 : dice.between(0, most_rounds); rounds > 0; --rounds) {
      if (!element.touches && !text.empty() && dice.percent(50)) text += ' ';
      if (element.symbol == 0) {
        derive(element.branches[dice.below(element.branches.size())], size, dice, text);
      } else if (is_capital(element.symbol)) {
        const std::vector<Sequence>& rules = rules_.at(element.symbol);
        derive(rules[--size > 0 ? dice.below(rules.size()) : 0], size, dice, text);
      } else {
        text += element.symbol;
      }
    }
  }
}

std::string MixedGrammar::sentence(int size, Dice& dice) const {
  std::string text;
  const std::vector<Sequence>& rules = rules_.at('E');
  derive(rules[dice.between(1, static_cast<int>(rules.size()) - 1)], size, dice, text);
  return text;
}

}  // namespace agw::test
