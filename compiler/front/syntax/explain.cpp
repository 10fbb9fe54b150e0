#include "compiler/front/syntax/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/syntax/remedy.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::syntax {
namespace {

Span first_byte(const Token& token) {
  return {token.span.file, token.span.begin, token.span.begin + 1};
}
Span just_after(const Token& token) {
  return {token.span.file, token.span.end, token.span.end};
}

std::string token_in_words(const Token& token) {
  constexpr std::size_t longest_quoted = 40;
  const bool is_long = token.text.size() > longest_quoted;
  switch (token.kind) {
    case Token::Kind::string:
      return is_long ? "a string" : fmt::format("the string {}", token.text);
    case Token::Kind::number:
      return is_long ? "a number" : fmt::format("the number {}", token.text);
    case Token::Kind::regex:
      return "a pattern";
    default:
      if (is_long) return "a name";
      return token.text.starts_with('`') ? std::string(token.text) : fmt::format("`{}`", token.text);
  }
}

std::string either(const std::vector<std::string>& choices) {
  std::string text;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    if (index > 0) text += index + 1 == choices.size() ? " or " : ", ";
    text += choices[index];
  }
  return text;
}

/// Each `try_` method reports the error, and returns true, if it is of the kind that the method knows.
class Explainer {
 public:
  Explainer(const Tokens& tokens, const Failure& failure, Diagnostics& diagnostics)
      : tokens_(tokens),
        failure_(failure),
        diagnostics_(diagnostics),
        stop_(failure.reach.stop),
        found_(tokens[stop_]),
        previous_(tokens[stop_ > 0 ? stop_ - 1 : 0]),
        next_(tokens[std::min(stop_ + 1, tokens.size() - 1)]) {}

  void run() {
    if (try_wrong_arrow() || try_misspelled_declaration() || try_misplaced_pattern() || try_malformed_token())
      return;
    if (try_unclosed_bracket() || try_reserved_word() || try_missing_semicolon()) return;
    report_unexpected();
  }

 private:
  bool expects(std::string_view what) const { return failure_.reach.expects(what); }

  bool error(const char* code, Span span, std::string message, std::string help) {
    diagnostics_.error(code, span, std::move(message)).help(std::move(help));
    return true;
  }

  bool try_wrong_arrow() {
    if (failure_.reach.expected != std::vector<std::string>{"`->`"}) return false;
    const std::string_view rest(found_.text.data(), tokens_.back().span.end - found_.span.begin);
    for (const std::string_view arrow : {"::=", ":=", ":", "=>", "=", "-->", "<-", "→", "⟶", "⇒"}) {
      if (!rest.starts_with(arrow)) continue;
      const Span span{found_.span.file, found_.span.begin,
                      static_cast<std::uint32_t>(found_.span.begin + arrow.size())};
      return error("wrong-arrow", span, fmt::format("expected `->`, found `{}`", arrow),
                   fmt::format("a production is written `{} -> ...;`", previous_.text));
    }
    return false;
  }

  bool try_misspelled_declaration() {
    if (failure_.reach.expected != std::vector<std::string>{"`->`"}) return false;
    const auto keyword = closest(previous_.text, declaration_keywords());
    return keyword && error("unknown-declaration", previous_.span,
                            fmt::format("{} does not start a declaration", token_in_words(previous_)),
                            fmt::format("did you mean `{}`?", *keyword));
  }

  bool try_misplaced_pattern() {
    if (expects("a pattern between slashes")) return false;
    if (found_.kind == Token::Kind::unclosed_regex) {
      return error(
          "unexpected-token", first_byte(found_), fmt::format("expected {}, found `/`", expectation()),
          expects("a symbol") ? "alternatives are separated by `|`, and a literal is written \"/\"" : "");
    }
    return found_.kind == Token::Kind::regex &&
           error("misplaced-pattern", found_.span,
                 "a pattern can stand only in a `token`, `skip` or `fragment` declaration",
                 fmt::format("declare `token NAME = {};`, and use `NAME` in productions", found_.text));
  }

  bool try_malformed_token() {
    switch (found_.kind) {
      case Token::Kind::unclosed_string:
        return error("unclosed-string", found_.span, "this string is never closed",
                     R"(end it with `"` on the same line; inside it, write `\"`, `\\` and `\n`)");
      case Token::Kind::unclosed_name:
        return error("unclosed-name", found_.span, "this name is never closed",
                     "end it with a backtick on the same line");
      case Token::Kind::unclosed_regex:
        return error(
            "unclosed-pattern", found_.span, "this pattern is never closed",
            "end it with `/` on the same line; a `/` after `\\`, or inside `[...]`, does not end it");
      case Token::Kind::unclosed_comment:
        return error("unclosed-comment", {found_.span.file, found_.span.begin, found_.span.begin + 2},
                     "this comment is never closed", "end it with `*/`");
      case Token::Kind::single_quoted:
        return error("single-quotes", found_.span, "strings are written in double quotes",
                     "write " + in_double_quotes(found_.text));
      case Token::Kind::stray:
        return error("stray-character", found_.span, fmt::format("unexpected character `{}`", found_.text),
                     remedy_for_character(found_.text, failure_.reach));
      default:
        return false;
    }
  }

  bool try_unclosed_bracket() {
    if (!failure_.unclosed) return false;
    const Token& opening = tokens_[*failure_.unclosed];
    const std::string closing = fmt::format("`{}`", closing_bracket(opening));
    if (!expects(closing) && !(failure_.is_cut_short() && expects("`;`"))) return false;
    diagnostics_
        .error("unclosed-bracket", opening.span, fmt::format("this `{}` is never closed", opening.text))
        .note(just_after(previous_), fmt::format("expected {} by here", closing));
    return true;
  }

  bool try_reserved_word() {
    if (found_.kind != Token::Kind::reserved) return false;
    const bool used_as_name = next_.is("->") || next_.is("=") || next_.is(":");
    const bool wants_name =
        expects("a name") || expects("a symbol") || (expects("a pattern") && next_.is("=>"));
    const bool opens_statement = (found_.is("require") || found_.is("let")) && expects("`{`");
    if (!used_as_name && (!wants_name || opens_statement)) return false;
    std::string help = fmt::format("to use it as a name, put it between backticks: `{}`", found_.text);
    if (expects("a symbol")) help += fmt::format("; for the word itself, write \"{}\"", found_.text);
    return error("reserved-word", found_.span, fmt::format("`{}` is a reserved word", found_.text), help);
  }

  bool try_missing_semicolon() {
    if (!expects("`;`")) return false;
    const bool is_word =
        found_.kind == Token::Kind::name || found_.is("let") || found_.is("require") || found_.is("self");
    const bool ends_block = found_.is("}") && !expects("`{`") && expects("an operator");
    const bool starts_statement = is_word && (found_.starts_line || next_.is("="));
    if (!failure_.is_cut_short() && !ends_block && !starts_statement) return false;
    report_missing_semicolon(tokens_, stop_, diagnostics_);
    return true;
  }

  void report_unexpected() {
    Span span = found_.span;
    std::string found;
    if (found_.kind == Token::Kind::end) {
      found = failure_.goal == Goal::cell ? "the end of the value" : "the end of the file";
    } else {
      found = failure_.is_cut_short() ? "the next declaration" : token_in_words(found_);
    }
    if (failure_.is_cut_short()) span = just_after(previous_);
    error("unexpected-token", span, fmt::format("expected {}, found {}", expectation(), found),
          remedy_for_token(tokens_, failure_));
  }

  /// Leaves out what is possible but would distract.
  std::string expectation() const {
    std::vector<std::string> choices = failure_.reach.expected;
    if (choices.size() > 1) std::erase(choices, "`->`");  // A keyword as the name of a symbol.
    if (expects("a symbol") || expects("an operator")) {
      if (expects("`;`")) std::erase(choices, "`:`");  // After a label or a principle.
    }
    std::erase(choices, "`+=`");  // It can stand only where `=` can.
    if (expects("`??`")) {
      for (const char* more_of_type : {"`<`", "`?`", "`??`"}) std::erase(choices, more_of_type);
    }
    if (expects("an expression")) {
      std::erase(choices, "a name");
      std::erase(choices, "`=`");  // Half of `>=`.
    }
    return either(choices);
  }

  const Tokens& tokens_;
  const Failure& failure_;
  Diagnostics& diagnostics_;
  std::size_t stop_;
  const Token& found_;
  const Token& previous_;
  const Token& next_;
};

}  // namespace

void explain(const Tokens& tokens, const Failure& failure, Diagnostics& diagnostics) {
  Explainer(tokens, failure, diagnostics).run();
}

Diagnostic& report_missing_semicolon(const Tokens& tokens, std::size_t position, Diagnostics& diagnostics) {
  const Token& last = tokens[position - 1];
  return diagnostics.error("missing-semicolon", just_after(last), "missing `;` after " + token_in_words(last))
      .help("every declaration, equation and condition ends with `;`");
}

}  // namespace agw::compiler::syntax
