#include "compiler/front/syntax/remedy.hpp"

#include <fmt/core.h>

#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::syntax {
namespace {

/// A common mistake and its remedy. It applies where the parser met `found` and could have taken `expected`.
struct Slip {
  std::string_view found;
  std::string_view expected;
  std::string_view remedy;
};

/// Where several apply, the remedy of the first is shown.
constexpr Slip slips[] = {
    {"=", "an operator", "to compare two values, write `==`"},
    {"==", "`=`", "write a single `=` here; `==` compares"},
    {"->", "`=>`", "write `=>` here; `->` belongs to productions"},
    {"=", "`=>`", "write `=>` here"},
    {"and", "an operator", "write `&&`"},
    {"or", "an operator", "write `||`"},
    {"at", "`for`", "`at` comes directly after the message, before `for` and `if`"},
    {"^", "an operator", "for a power, write `pow(base, exponent)`"},
    {"?", "an operator", "write `if condition then a else b`"},
    {"{", "`then`", "write `if condition then a else b`"},
    {"|", "a declaration", "the `;` before this ended the production; remove it to add an alternative"},
    {"{", "a declaration", "a block comes before the `;` of its production"},
    {";", "a declaration", "remove this `;`"},
    {"%", "a declaration", "declarations have no `%`: write `token`, `left`, `start` and so on"},
    {"||", "a symbol", "alternatives are separated by a single `|`"},
    {",", "`{`", "the symbols and words of an alternative are separated by spaces alone"},
    {"[", "a symbol", "an optional part is written `( ... )?`, and a character class belongs in a `token`"},
    {"<", "a symbol", "a symbol's name has no angle brackets"},
    {"<", "a declaration", "a symbol's name has no angle brackets"},
    {"-", "a symbol", "put a name with `-` between backticks, and a literal between double quotes"},
    {"require", "`{`", "conditions stand in a block: `{ require ...; }`"},
    {"let", "`{`", "`let` stands in a block: `{ let name = ...; }`"},
    {"=", "`{`", "equations stand in a block: `{ attribute = ...; }`"},
    {"empty", "`prec`", "an empty alternative is written as nothing: `A -> \"a\" | ;`"},
    {"sep", "`prec`", "`%sep` comes directly after `*` or `+`"},
    {";", "`on`", "say which symbols it is for: `on A, B`"},
    {")", "`:`", "every field and parameter is written `name: type`"},
    {",", "`:`", "every field and parameter is written `name: type`"},
    {"[", "a pattern between slashes", "write, for example, `/[a-z]+/`"},
    {";", "`else`", "an `if` always has an `else`"},
};

std::string misspelled_keyword(const Token& found, const Reach& reach) {
  std::vector<std::string> keywords;
  for (const std::string& choice : reach.expected) {
    if (choice.front() == '`' && choice[1] >= 'a' && choice[1] <= 'z')
      keywords.push_back(choice.substr(1, choice.size() - 2));
  }
  const auto keyword = closest(found.text, keywords);
  return keyword ? fmt::format("did you mean `{}`?", *keyword) : "";
}

}  // namespace

std::string remedy_for_token(const Tokens& tokens, const Failure& failure) {
  const Reach& reach = failure.reach;
  const Token& found = tokens[reach.stop];
  if (failure.is_cut_short()) return "";
  for (const Slip& slip : slips) {
    if (found.is(slip.found) && reach.expects(slip.expected)) return std::string(slip.remedy);
  }
  if (reach.stop == failure.begin) return "";

  const Token& previous = tokens[reach.stop - 1];
  if (previous.is("on") && reach.stop > failure.begin + 1 && tokens[reach.stop - 2].is("fixpoint"))
    return "say what the attribute starts as: `fixpoint {} on ...`";
  if (previous.is("on") && reach.expects("`on`")) return "the attribute's type is missing before `on`";
  if (previous.is(")") && reach.expected == std::vector<std::string>{"`:`"}) {
    return "a function declares the type of its result: `fun f(x: int): int`";
  }
  if (tokens[failure.begin].is("thread") && reach.stop == failure.begin + 2)
    return "a thread has two names, for the value that comes in and the one that goes out: `thread here, "
           "next: int`";
  if (tokens[failure.begin].is("editor") && reach.stop == failure.begin + 2)
    return "write the feature and then the symbols, as in `editor hover A, B = ...;`";
  if (previous.is("not") && reach.expects("an operator")) return "for negation, write `!`";
  if (previous.is(".") && found.kind == Token::Kind::number)
    return "take a tuple apart with a pattern: `let (a, b) = pair`";
  if (previous.is("}") && reach.expects("`|`") && !reach.expects("an operator"))
    return "a block ends its alternative";
  if (found.kind == Token::Kind::number && reach.expects("a symbol")) {
    return fmt::format("a literal is written in double quotes: \"{}\"", found.text);
  }
  if (found.kind != Token::Kind::name) return "";
  if (reach.expects("a string") && tokens[failure.begin].is("lexicon") && !reach.expects("`from`")) {
    return fmt::format("a word is written in double quotes: \"{}\"", found.text);
  }
  return misspelled_keyword(found, reach);
}

std::string remedy_for_character(std::string_view character, const Reach& reach) {
  for (const std::string_view quote : {"'", "“", "”", "‘", "’", "„", "«", "»"}) {
    if (character == quote) return "strings are written between plain double quotes: \"text\"";
  }
  if (reach.expects("a pattern between slashes")) return "write, for example, `/\\s+/`";
  if (character == "$") return "name a child with a label, as in `a:Expr`, and read it as `a.attribute`";
  if (reach.expects("a symbol"))
    return "put a literal between double quotes, and an unusual name between backticks";
  return "";
}

std::string in_double_quotes(std::string_view single_quoted) {
  std::string result = "\"";
  for (std::size_t index = 1; index + 1 < single_quoted.size(); ++index) {
    if (single_quoted[index] == '\\') {
      if (single_quoted[++index] != '\'') result += '\\';
    } else if (single_quoted[index] == '"') {
      result += '\\';
    }
    result += single_quoted[index];
  }
  return result + '"';
}

}  // namespace agw::compiler::syntax
