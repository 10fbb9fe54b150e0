#include "workbench/transform/plain_grammar.hpp"

#include <algorithm>
#include <map>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench::transform {

SymbolId PlainGrammar::add_symbol(PlainSymbol symbol) {
  if (!symbol.family) symbol.family = SymbolId(symbols_.size());
  rules_.emplace_back();
  return symbols_.add(std::move(symbol));
}

SymbolId PlainGrammar::add_nonterminal(const std::string& wanted, SymbolId relative) {
  return add_symbol(
      {.name = names_.fresh(wanted), .family = relative ? symbols_[relative].family : SymbolId()});
}

SymbolId PlainGrammar::derive_nonterminal(SymbolId relative, const std::string& suffix) {
  // A prime can stand only at the end of a plain name.
  const std::string& name = symbols_[relative].name;
  const std::size_t primes = name.find_last_not_of('\'') + 1;
  return add_nonterminal(name.substr(0, primes) + "_" + suffix + name.substr(primes), relative);
}

std::vector<SymbolId> PlainGrammar::nonterminals() const {
  std::vector<SymbolId> defined;
  for (const SymbolId symbol : symbols()) {
    if (!rules(symbol).empty()) defined.push_back(symbol);
  }
  std::ranges::stable_sort(defined, {}, [&](SymbolId symbol) { return symbols_[symbol].family.index; });
  return defined;
}

void PlainGrammar::add_rule(SymbolId left, RightSide right) {
  constexpr std::size_t work_per_symbol = 16;
  const std::size_t length = right.size() + 1;
  work_ += length;
  if (work_ / work_per_symbol > most_) throw TooLarge();
  if (!rules_[left].known.insert(right).second) return;
  size_ += length;
  if (size_ > most_) throw TooLarge();
  rules_[left].in_order.push_back(std::move(right));
  touched_.insert(left);
}

std::vector<RightSide> PlainGrammar::take_rules(SymbolId left) {
  std::vector<RightSide> taken = std::exchange(rules_[left], {}).in_order;
  for (const RightSide& right : taken) size_ -= right.size() + 1;
  touched_.insert(left);
  return taken;
}

void PlainGrammar::substitute_first(SymbolId left, const std::function<bool(const RightSide&)>& chosen) {
  for (RightSide& right : take_rules(left)) {
    if (right.empty() || !chosen(right)) {
      add_rule(left, std::move(right));
      continue;
    }
    for (const RightSide& front : rules(right.front()))
      add_rule(left, concatenate(front, after_first(right)));
  }
}

std::string word_for(const PlainSymbol& symbol) {
  static const std::map<char32_t, std::string> marks = {
      {'+', "plus"},  {'-', "minus"},    {'*', "star"},      {'/', "slash"},  {'(', "open"},
      {')', "close"}, {'[', "lbracket"}, {']', "rbracket"},  {'{', "lbrace"}, {'}', "rbrace"},
      {',', "comma"}, {'.', "dot"},      {';', "semicolon"}, {':', "colon"},  {'=', "equals"},
      {'<', "less"},  {'>', "greater"},  {'!', "bang"},      {'?', "query"},  {'&', "and"},
      {'|', "bar"},   {'^', "caret"},    {'%', "percent"},   {'\'', "prime"}};
  std::string word;
  for (std::size_t offset = 0; offset < symbol.name.size();) {
    const Character character = decode_utf8(symbol.name, offset);
    offset += character.length;
    if (is_word_character(character.code)) {
      append_utf8(word, character.code);
    } else if (const auto mark = marks.find(character.code); mark != marks.end()) {
      word += (word.empty() ? "" : "_") + mark->second + (offset < symbol.name.size() ? "_" : "");
    }
  }
  for (std::size_t doubled; (doubled = word.find("__")) != word.npos;) word.erase(doubled, 1);
  return word.empty() ? "mark" : word;
}

RightSide concatenate(std::span<const SymbolId> front, std::span<const SymbolId> back) {
  RightSide both(front.begin(), front.end());
  both.insert(both.end(), back.begin(), back.end());
  return both;
}

}  // namespace agw::workbench::transform
