#include "compiler/back/cpp/action_name.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t longest_symbol_in_a_name = 32;
/// No further child is added to a name of this length.
constexpr std::size_t long_name = 64;

constexpr std::pair<char, std::string_view> mark_names[] = {
    {'!', "bang"},      {'"', "quote"},       {'#', "hash"},     {'$', "dollar"},     {'%', "percent"},
    {'&', "ampersand"}, {'\'', "apostrophe"}, {'(', "lparen"},   {')', "rparen"},     {'*', "star"},
    {'+', "plus"},      {',', "comma"},       {'-', "minus"},    {'.', "dot"},        {'/', "slash"},
    {':', "colon"},     {';', "semicolon"},   {'<', "less"},     {'=', "equals"},     {'>', "greater"},
    {'?', "question"},  {'@', "at"},          {'[', "lbracket"}, {'\\', "backslash"}, {']', "rbracket"},
    {'^', "caret"},     {'`', "backtick"},    {'{', "lbrace"},   {'|', "bar"},        {'}', "rbrace"},
    {'~', "tilde"}};

std::string_view mark_name(char mark) {
  const auto* found = std::ranges::find(mark_names, mark, &std::pair<char, std::string_view>::first);
  return found == std::end(mark_names) ? std::string_view() : found->second;
}

/// The operators in the name of a hidden symbol, such as `(A | B)*`.
std::string_view operator_name(char mark) {
  if (mark == '*' || mark == '+') return "list";
  return mark == '?' ? "option" : mark == '|' ? "or" : "";
}

/// `"<="` gives ` less  equals `. The spaces, and the marks that are left, become single underscores later.
std::string in_words(std::string_view symbol) {
  // `<rounds of Item* %sep ",">` reads well enough as `Item_list`.
  constexpr std::string_view rounds = "<rounds of ";
  if (symbol.starts_with(rounds)) symbol = symbol.substr(0, symbol.find(" %sep")).substr(rounds.size());

  std::string words;
  bool quoted = false;
  for (std::size_t offset = 0; offset < symbol.size(); ++offset) {
    if (words.size() >= longest_symbol_in_a_name && !is_continuation_byte(symbol[offset])) break;
    if (symbol[offset] == '"') {
      quoted = !quoted;
      continue;
    }
    if (quoted && symbol[offset] == '\\' && offset + 1 < symbol.size()) ++offset;
    const std::string_view word = quoted ? mark_name(symbol[offset]) : operator_name(symbol[offset]);
    if (word.empty()) {
      words += symbol[offset];
    } else {
      words.append(" ").append(word) += ' ';
    }
  }
  return words;
}

}  // namespace

std::string action_name(const ActionOrigin& origin) {
  std::string name(stage_name(origin.stage));
  name += ' ' + in_words(origin.symbol);
  if (origin.stage > ActionStage::complete) return name;

  name += origin.stage == ActionStage::advance ? " past" : " from";
  if (origin.children.empty()) return name + " nothing";
  for (const std::string& child : origin.children) {
    if (name.size() < long_name) name += ' ' + in_words(child);
  }
  return name;
}

}  // namespace agw::compiler::emit
