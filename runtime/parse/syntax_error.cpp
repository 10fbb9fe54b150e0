#include "runtime/parse/syntax_error.hpp"

#include <fmt/core.h>

#include <set>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/parse/rejection.hpp"

namespace agw::detail {
namespace {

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

void describe_unknown(const Tables& tables, std::string_view text, Error& error) {
  const Character first = decode_utf8(text, 0);
  const bool is_word = tables.scanner.split_at_spaces || is_word_character(first.code);
  error.kind = ErrorKind::lexical;
  error.message = !first.valid ? describe_invalid_byte(text.front())
                  : is_word    ? "unknown word " + quote_input(text)
                               : "no token starts with " + quote_input(text) + " here";
  std::vector<std::string> others;
  for (const std::string& word : error.words) {
    if (word != text) others.push_back(quote_input(word));
  }
  if (!others.empty()) error.note = "also unknown: " + enumerate(others, "and");
}

/// A DEDENT sits at the end of its block, but it is the next line that is out of place.
Token first_after_block(const ScannerTables& tables, const Input& input, std::size_t offset) {
  Scanner scanner(tables, input.view().substr(offset));
  Token token = scanner.next();
  while (tables.layout.makes(token.kind)) token = scanner.next();
  return {offset + token.begin, offset + token.end, token.kind};
}

Error unexpected_token(const Tables& tables, const Input& input, Token token) {
  const LayoutTables& layout = tables.scanner.layout;
  std::string what = quote_input(input.view(token.begin, token.end));
  if (layout.makes(token.kind)) {
    what = token.kind == layout.newline  ? "end of line"
           : token.kind == layout.indent ? "indentation"
                                         : "end of an indented block";
    if (token.kind == layout.dedent) token = first_after_block(tables.scanner, input, token.end);
  }
  if (token.kind == Token::end_of_input) what = "end of input";
  return error_at(ErrorKind::syntax, input, {token.begin, token.end}, "unexpected " + what);
}

/// Says so if a pattern would have fitted, had a literal or a word not reserved the text.
std::string reservation(const Tables& tables, std::string_view text, const Recognition& run) {
  const auto is_pattern = [&](SymbolId terminal) {
    return tables.symbols[terminal].role == SymbolRole::pattern;
  };
  if (std::ranges::all_of(tables.scanner.kinds[run.token.kind], is_pattern)) return "";
  for (const SymbolId pattern : tables.scanner.patterns_matching(text)) {
    if (std::find(run.expected.begin(), run.expected.end(), pattern) == run.expected.end()) continue;
    return fmt::format(" ({} is a reserved keyword, so it cannot be {})", quote_input(text),
                       tables.symbols[pattern].name);
  }
  return "";
}

Error plain_error(const Tables& tables, const Input& input, const Recognition& run,
                  std::vector<std::string> words) {
  const std::string_view text = input.view(run.token.begin, run.token.end);
  Error error = unexpected_token(tables, input, run.token);
  error.expected = expected_names(tables, run.expected);
  error.words = std::move(words);
  if (run.token.kind == Token::lexical_error) describe_unknown(tables, text, error);
  if (run.fits_if_touching) error.message += " after a space";
  if (!error.expected.empty()) error.message += "; expected " + enumerate(error.expected, "or");
  if (run.fits_if_touching) {
    error.note = "a `~` in the grammar allows no space or comment here; without it, the token would fit";
  } else if (error.expected.empty() && !tables.guards.empty()) {
    error.note = "a `~` or a `%not` in the grammar allows nothing here";
  }
  error.message += reservation(tables, text, run);
  return error;
}

}  // namespace

std::string describe_invalid_byte(char byte) {
  return fmt::format("the byte 0x{:02X} is not valid UTF-8", static_cast<unsigned char>(byte));
}

std::vector<std::string> expected_names(const Tables& tables, const std::vector<SymbolId>& terminals) {
  std::set<std::string> names;
  for (const SymbolId terminal : terminals)
    names.insert(terminal ? tables.symbols[terminal].name : "end of input");
  return {names.begin(), names.end()};
}

Error syntax_error(const Tables& tables, const Input& input, const Recognition& run, ScanErrors& scan,
                   bool lists_all_words) {
  const Token& token = run.token;
  std::vector<std::string> words;
  if (token.kind == Token::lexical_error && lists_all_words) words = scan.unknown_words();

  if (std::optional<Error> malformed = scan.find_malformed(token)) {
    malformed->expected = expected_names(tables, run.expected);
    malformed->words = std::move(words);
    return *malformed;
  }
  if (token.kind == Token::lexical_error && !lists_all_words)
    words.emplace_back(input.view(token.begin, token.end));
  Error error = plain_error(tables, input, run, std::move(words));
  scan.blame_opening(token, error);
  return error;
}

Error syntax_error(const Tables& tables, const Input& input, const Recognition& run) {
  if (run.token.kind != Token::lexical_error) return plain_error(tables, input, run, {});
  ScanErrors scan(tables, input, {});
  return syntax_error(tables, input, run, scan);
}

}  // namespace agw::detail
