#include "compiler/front/syntax/token.hpp"

#include <AgLexer.h>
#include <AgParser.h>

#include <algorithm>

#include "compiler/front/syntax/lambdas.hpp"
#include "compiler/front/syntax/lexer.hpp"
#include "compiler/front/syntax/reserved_words.hpp"

namespace agw::compiler::syntax {
namespace {

/// Follows the tokens far enough to tell whether a `/` starts a pattern. Besides the places where one is
/// allowed, it does among the symbols of a production, so that the error there can name it.
class PatternContext {
 public:
  bool allows_pattern(const Tokens& tokens) const {
    if (tokens.empty()) return false;
    return tokens.back().is("=") || (in_production_ && open_braces_ == 0) || ends_in_skip_keyword(tokens) ||
           ends_in_scan_marker(tokens);
  }

  void advance(const Token& token) {
    follow_scan_declaration(token);
    if (token.kind != Token::Kind::punctuation) return;
    if (token.is("->")) {
      in_production_ = true;
      open_braces_ = 0;
    } else if (token.is("{")) {
      ++open_braces_;
    } else if (open_braces_ > 0) {
      if (token.is("}")) --open_braces_;
    } else if (token.is(";") || token.is("=") || token.is("=>") || token.is(",") || token.is("}")) {
      in_production_ = false;
    }
  }

 private:
  /// Within the brackets, the `if` or the `let` of an `until`, `% not / 2` is arithmetic on a variable.
  bool ends_in_scan_marker(const Tokens& tokens) const {
    return in_scan_declaration_ && open_in_until_.empty() && tokens.back().is("not") &&
           tokens[tokens.size() - 2].is("%");
  }

  void follow_scan_declaration(const Token& token) {
    if (!in_scan_declaration_ || token.is(";")) {
      in_scan_declaration_ =
          starts_declaration_ && open_braces_ == 0 && (token.is("token") || token.is("skip"));
      starts_declaration_ = token.is(";") || token.is("}");
      open_in_until_.clear();
      return;
    }
    const bool in_brackets = !open_in_until_.empty() && open_in_until_.back().size() == 1;
    if (!open_in_until_.empty() && token.is(open_in_until_.back())) return open_in_until_.pop_back();
    if (token.is("(")) open_in_until_.emplace_back(")");
    if (token.is("[")) open_in_until_.emplace_back("]");
    if (token.is("{")) open_in_until_.emplace_back("}");
    if (token.is("if") && !in_brackets) open_in_until_.emplace_back("else");
    if (token.is("let") && !in_brackets) open_in_until_.emplace_back("in");
  }

  static bool ends_in_skip_keyword(const Tokens& tokens) {
    if (!tokens.back().is("skip")) return false;
    if (tokens.size() == 1) return true;
    const Token& before = tokens[tokens.size() - 2];
    if (before.kind == Token::Kind::punctuation) return before.is(";") || before.is("}");
    return tokens.back().starts_line && before.kind != Token::Kind::reserved;  // A `;` is missing.
  }

  bool in_production_ = false;
  int open_braces_ = 0;
  bool starts_declaration_ = true;  ///< The next token may.
  bool in_scan_declaration_ = false;
  std::vector<std::string_view> open_in_until_;  ///< What would close each open part, innermost last.
};

Token::Kind keyword_kind(std::string_view text) {
  if (text.front() < 'a' || text.front() > 'z') return Token::Kind::punctuation;
  return is_reserved_word(text) ? Token::Kind::reserved : Token::Kind::name;
}

Token::Kind token_kind(std::size_t type, std::string_view text) {
  using generated::AgLexer;
  switch (type) {
    case AgLexer::NAME:
    case AgLexer::QUOTED_NAME:
      return Token::Kind::name;
    case AgLexer::INT:
    case AgLexer::FLOAT:
      return Token::Kind::number;
    case AgLexer::STRING:
    case AgLexer::CASELESS_STRING:
      return Token::Kind::string;
    case AgLexer::REGEX:
      return Token::Kind::regex;
    case AgLexer::UNCLOSED_STRING:
      return Token::Kind::unclosed_string;
    case AgLexer::UNCLOSED_NAME:
      return Token::Kind::unclosed_name;
    case AgLexer::UNCLOSED_REGEX:
      return Token::Kind::unclosed_regex;
    case AgLexer::UNCLOSED_COMMENT:
      return Token::Kind::unclosed_comment;
    case AgLexer::SINGLE_QUOTED:
      return Token::Kind::single_quoted;
    case AgLexer::STRAY:
      return Token::Kind::stray;
    case end_of_text:
      return Token::Kind::end;
    default:
      return keyword_kind(text);
  }
}

}  // namespace

Tokens tokenize(const Sources& sources, Span span, Diagnostics& diagnostics) {
  const std::string_view text = std::string_view(sources[span.file].text).substr(0, span.end);
  Lexer lexer(text, span.begin);

  constexpr std::size_t bytes_for_a_token = 8;  // With its spaces and comments, as a guess.
  Tokens tokens;
  tokens.reserve((span.end - span.begin) / bytes_for_a_token);
  PatternContext context;
  std::uint32_t line_start = span.begin;
  std::uint32_t previous_end = span.begin;
  while (tokens.empty() || tokens.back().kind != Token::Kind::end) {
    const auto [type, begin, end] = lexer.next(context.allows_pattern(tokens));
    if (type == generated::AgLexer::HASH_COMMENT) {
      diagnostics.error("hash-comment", {span.file, begin, begin + 1}, "`#` does not start a comment")
          .help("write `// ...` or `/* ... */`");
      continue;
    }

    Token token{type, text.substr(begin, end - begin), {span.file, begin, end}};
    const std::size_t line_end = text.substr(previous_end, begin - previous_end).rfind('\n');
    if (line_end != std::string_view::npos) line_start = previous_end + line_end + 1;
    token.column = begin - line_start;
    token.kind = token_kind(token.type, token.text);
    token.starts_line = tokens.empty() || line_end != std::string_view::npos;
    previous_end = end;
    context.advance(token);
    tokens.push_back(token);
  }
  mark_lambdas(tokens, generated::AgParser::LAMBDA);
  return tokens;
}

const std::vector<std::string>& declaration_keywords() {
  static const std::vector<std::string> keywords{
      "token",    "syn",       "test",     "skip",    "type",    "fun",   "left",    "right",
      "nonassoc", "start",     "import",   "grammar", "const",   "param", "lexicon", "inh",
      "late",     "option",    "label",    "prefer",  "symbols", "soft",  "extern",  "partition",
      "layout",   "principle", "fragment", "thread",  "extend",  "editor"};
  return keywords;
}

bool is_declaration_keyword(const Token& token) {
  return std::ranges::count(declaration_keywords(), token.text) > 0;
}

Token semicolon_after(const Token& token) {
  static const std::size_t type = Lexer(";", 0).next(false).type;
  return {.type = type,
          .text = ";",
          .span = {token.span.file, token.span.end, token.span.end},
          .kind = Token::Kind::punctuation};
}

}  // namespace agw::compiler::syntax
