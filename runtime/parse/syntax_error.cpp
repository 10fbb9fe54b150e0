#include "runtime/parse/syntax_error.hpp"

#include <fmt/core.h>

#include <set>
#include <unordered_set>

#include "runtime/parse/rejection.hpp"
#include "runtime/scan/broken_token.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/utf8.hpp"
#include "runtime/value/print.hpp"

namespace agw {
namespace {

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = std::min(text.size(), longest);
  while (end < text.size() && is_continuation_byte(text[end])) ++end;
  std::string literal;
  write_string_literal(literal, text.substr(0, end));
  return end < text.size() ? literal + "..." : literal;
}

/// `a, b or c`, cut short if there are very many.
std::string enumerate(const std::vector<std::string>& names, std::string_view conjunction) {
  constexpr std::size_t most = 16;
  const std::size_t shown = names.size() > most ? most - 1 : names.size();
  std::string text;
  for (std::size_t index = 0; index < shown; ++index) {
    if (index > 0) text += index + 1 == names.size() ? fmt::format(" {} ", conjunction) : ", ";
    text += names[index];
  }
  return shown < names.size() ? text + fmt::format(" {} {} more", conjunction, names.size() - shown) : text;
}

std::vector<std::string> unknown_words(const Tables& tables, const Input& input) {
  std::vector<std::string> words;
  std::unordered_set<std::string_view> seen;
  Scanner scanner(tables.scanner, input.view());
  for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
    const std::string_view word = input.view(token.begin, token.end);
    if (token.kind == Token::lexical_error && seen.insert(word).second) words.emplace_back(word);
  }
  return words;
}

std::string describe_broken(const Tables& tables, const Input& input, const BrokenToken& token) {
  const std::string what = token.pattern ? "this " + tables.symbols[token.pattern].name : "this skipped text";
  if (token.fault == input.size()) return what + " is not finished at the end of the input";
  const std::string_view fault =
      input.view(token.fault, token.fault + decode_utf8(input.view(), token.fault).length);
  if (fault == "\n" || fault == "\r")
    return fmt::format("{} is not finished at the end of line {}", what, input.line(token.fault));
  return fmt::format("{} cannot go on with {} at {}:{}", what, quoted(fault), input.line(token.fault),
                     input.column(token.fault));
}

/// True if a token has broken off, and then it does not help to say what was expected.
bool describe_unknown(const Tables& tables, const Input& input, Error& error) {
  const std::string_view text = input.view(error.offset, error.end_offset);
  const bool is_word = tables.scanner.split_at_spaces || is_word_character(decode_utf8(text, 0).code);
  error.kind = ErrorKind::lexical;
  if (const auto broken =
          is_word ? std::nullopt : find_broken_token(tables.scanner, input.view(), error.offset)) {
    error.message = describe_broken(tables, input, *broken);
    error.end_offset = broken->fault;
    return true;
  }
  error.message = is_word ? "unknown word " + quoted(text) : "no token starts with " + quoted(text) + " here";
  std::vector<std::string> others;
  for (const std::string& word : error.words) {
    if (word != text) others.push_back(quoted(word));
  }
  if (!others.empty()) error.note = "also unknown: " + enumerate(others, "and");
  return false;
}

/// Says so if a pattern would have fitted, had a literal or a word not reserved the text.
std::string reservation(const Tables& tables, std::string_view text, const Recognition& run) {
  for (const SymbolId pattern : tables.scanner.patterns_matching(text)) {
    if (std::find(run.expected.begin(), run.expected.end(), pattern) == run.expected.end()) continue;
    return fmt::format(" ({} is a reserved keyword, so it cannot be {})", quoted(text),
                       tables.symbols[pattern].name);
  }
  return "";
}

}  // namespace

std::vector<std::string> expected_names(const Tables& tables, const std::vector<SymbolId>& terminals) {
  std::set<std::string> names;
  for (const SymbolId terminal : terminals)
    names.insert(terminal ? tables.symbols[terminal].name : "end of input");
  return {names.begin(), names.end()};
}

Error syntax_error(const Tables& tables, const Input& input, const Recognition& run, bool lists_all_words) {
  const Token& token = run.token;
  Error error = error_at(ErrorKind::syntax, input, {token.begin, token.end}, "");
  error.expected = expected_names(tables, run.expected);

  const std::string_view text = input.view(token.begin, token.end);
  if (token.kind == Token::lexical_error) {
    error.words = lists_all_words ? unknown_words(tables, input) : std::vector{std::string(text)};
    if (describe_unknown(tables, input, error)) return error;
  } else {
    error.message =
        token.kind == Token::end_of_input ? "unexpected end of input" : "unexpected " + quoted(text);
  }
  if (!error.expected.empty()) error.message += "; expected " + enumerate(error.expected, "or");
  if (error.expected.empty() && !tables.guards.empty())
    error.note = "a `~` or a `%not` in the grammar allows nothing here";
  if (error.kind == ErrorKind::syntax) error.message += reservation(tables, text, run);
  return error;
}

}  // namespace agw
