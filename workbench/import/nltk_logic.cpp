// Operators bind as in NLTK's LogicParser. Unusually, a lambda binds tightest, so `\x.P(x) & Q` is a
// conjunction; and an argument ends at the first connective, so `f(a & b)` is an error.
#include "workbench/import/nltk_logic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "compiler/source/wording.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/nltk_values.hpp"

namespace agw::workbench::foreign::nltk {
namespace {

/// From the tightest to the loosest, and then the tokens that are no operators.
enum class Role {
  lambda,
  negation,
  application,
  equality,
  quantifier,
  conjunction,
  disjunction,
  implication,
  equivalence,
  punctuation,
  name
};

struct Keyword {
  std::string_view spelling;
  Role role;
  std::string_view meaning;
};

/// The first that matches is taken, so `->` must come before `-`.
constexpr Keyword keywords[] = {{"<->", Role::equivalence, "<->"},
                                {"<=>", Role::equivalence, "<->"},
                                {"iff", Role::equivalence, "<->"},
                                {"->", Role::implication, "->"},
                                {"=>", Role::implication, "->"},
                                {"implies", Role::implication, "->"},
                                {"|", Role::disjunction, "|"},
                                {"or", Role::disjunction, "|"},
                                {"&", Role::conjunction, "&"},
                                {"^", Role::conjunction, "&"},
                                {"and", Role::conjunction, "&"},
                                {"==", Role::equality, "="},
                                {"=", Role::equality, "="},
                                {"!=", Role::equality, "!="},
                                {"-", Role::negation, "-"},
                                {"!", Role::negation, "-"},
                                {"not", Role::negation, "-"},
                                {"all", Role::quantifier, "all"},
                                {"forall", Role::quantifier, "all"},
                                {"iota", Role::quantifier, "iota"},
                                {"exists", Role::quantifier, "exists"},
                                {"exist", Role::quantifier, "exists"},
                                {"some", Role::quantifier, "exists"},
                                {"\\", Role::lambda, "\\"},
                                {"(", Role::punctuation, "("},
                                {")", Role::punctuation, ")"},
                                {",", Role::punctuation, ","},
                                {".", Role::punctuation, "."}};

struct LogicToken {
  Role role;
  std::string_view text;  ///< Its meaning, if it is a keyword. That of the closing `>` is empty.
  Span span;
};

const Keyword* sign_at(const Cursor& cursor) {
  const auto* found = std::ranges::find_if(keywords, [&](const Keyword& keyword) {
    return !is_ascii_letter(keyword.spelling[0]) && cursor.at(keyword.spelling);
  });
  return found == std::end(keywords) ? nullptr : found;
}

bool is_logical_variable(std::string_view name) {
  return !name.empty() && is_ascii_letter(name[0]) && name.find_first_not_of(decimal_digits, 1) == name.npos;
}

class FormulaReader {
 public:
  FormulaReader(Cursor& cursor, std::size_t depth, Conversion& conversion)
      : conversion_(conversion), cursor_(cursor), depth_(depth) {}

  std::string read() {
    const Span opening = cursor_.next_span();
    cursor_.take();
    while (cut_token(opening)) {
    }
    Term whole = read_term(Role::punctuation);
    if (!next().text.empty()) expected("an operator or `>`");
    if (is_reducible_)
      conversion_.reducible_formulas.push_back({whole.text, cursor_.span_since(opening.begin)});
    return std::move(whole.text);
  }

 private:
  struct Term {
    std::string text;
    std::size_t height = 1;
    bool takes_arguments = false;
    std::string_view name;  ///< If it is just one.
  };

  /// False after the closing `>`, which is the first that follows no `-`.
  bool cut_token(Span opening) {
    cursor_.take_while(is_inline_space);
    const std::size_t begin = cursor_.offset();
    if (cursor_.at_line_end()) {
      conversion_.fail(opening, "this formula has no closing `>`", "close it on the same line");
    }
    if (cursor_.accept(">")) {
      tokens_.push_back({Role::punctuation, "", cursor_.span_since(begin)});
      return false;
    }
    if (const Keyword* sign = sign_at(cursor_)) {
      cursor_.accept(sign->spelling);
    } else {
      cursor_.take_while([&](char32_t code) {
        return code != '>' && code != '\n' && !is_inline_space(code) && !sign_at(cursor_);
      });
    }
    const std::string_view text = cursor_.since(begin);
    const auto* keyword = std::ranges::find(keywords, text, &Keyword::spelling);
    const bool is_name = keyword == std::end(keywords);
    tokens_.push_back(
        {is_name ? Role::name : keyword->role, is_name ? text : keyword->meaning, cursor_.span_since(begin)});
    if (text == "DRS" && cursor_.at("([")) {
      conversion_.fail(tokens_.back().span, "discourse representation structures cannot be imported",
                       "NLTK too reads them only with its `DrtParser`; write formulas of first-order logic");
    }
    if (is_name && text.find('#') != text.npos) {
      conversion_.fail(tokens_.back().span, "a name in a formula cannot hold `#`", "choose another name");
    }
    return true;
  }

  const LogicToken& next() const { return tokens_[position_]; }

  bool accept(std::string_view punctuation) {
    const bool is_next = next().role == Role::punctuation && next().text == punctuation;
    position_ += is_next ? 1 : 0;
    return is_next;
  }

  [[noreturn]] void expected(std::string_view what) const {
    conversion_.fail(
        next().span,
        fmt::format("expected {}, but found `{}`", what,
                    conversion_.text.substr(next().span.begin, next().span.end - next().span.begin)),
        R"(a formula looks like `\P.all x.(dog(x) -> P(x))`; an argument with a connective needs )"
        "its own brackets");
  }

  std::size_t checked(std::size_t height) const {
    if (depth_ + height <= deepest_value) return height;
    conversion_.fail(next().span, fmt::format("this formula is nested more than {} deep", deepest_value),
                     "name a part of it with a predicate");
  }

  /// Takes the operators that bind tighter than `context`.
  Term read_term(Role context) {
    checked(++open_);
    Term term = read_operand();
    for (;;) {
      const LogicToken& token = next();
      const bool is_infix = token.role >= Role::equality && token.role != Role::quantifier;
      if (context >= Role::application && token.role == Role::punctuation && token.text == "(") {
        term = read_arguments(term);
      } else if (is_infix && token.role < context) {
        ++position_;
        term = joined(term, token.text, read_term(token.role));
      } else {
        --open_;
        return term;
      }
    }
  }

  Term joined(const Term& first, std::string_view sign, const Term& second) const {
    if (sign == "!=") return negated(joined(first, "=", second));
    return {fmt::format("connect({}, \"{}\", {})", first.text, sign, second.text),
            checked(std::max(first.height, second.height) + 1)};
  }

  Term negated(const Term& body) const {
    return {fmt::format("negate({})", body.text), checked(body.height + 1)};
  }

  Term read_operand() {
    if (accept("(")) {
      Term inner = read_term(Role::punctuation);
      if (!accept(")")) expected("`)`");
      return inner;
    }
    const LogicToken& token = next();
    if (token.role > Role::negation && token.role != Role::quantifier && token.role != Role::name) {
      expected("a formula");
    }
    ++position_;
    if (token.role == Role::negation) return negated(read_term(Role::negation));
    if (token.role != Role::name) return read_binder(token);

    const bool is_individual = is_logical_variable(token.text) && token.text[0] >= 'a';
    const Term name{fmt::format("variable({})", literal_name(token.text)), 1, !is_individual, token.text};
    return next().role == Role::punctuation && next().text == "(" ? read_arguments(name) : name;
  }

  Term read_binder(const LogicToken& binder) {
    std::vector<std::string_view> names;
    do {
      if (!is_logical_variable(next().text)) expected("a variable, which is a letter and perhaps digits");
      names.push_back(tokens_[position_++].text);
    } while (next().role == Role::name);
    accept(".");

    Term term = read_term(binder.role);
    const bool is_lambda = binder.role == Role::lambda;
    const std::string opening = is_lambda ? "lambda(" : fmt::format("quantify(\"{}\", ", binder.text);
    for (; !names.empty(); names.pop_back()) {
      term = {fmt::format("{}\"{}\", {})", opening, names.back(), term.text), checked(term.height + 1),
              is_lambda};
    }
    return term;
  }

  Term read_arguments(const Term& function) {
    if (!function.takes_arguments) {
      conversion_.fail(next().span, "what stands before this bracket cannot take arguments",
                       "only a constant, an upper-case variable, a lambda or an application can");
    }
    is_reducible_ |= function.text.starts_with("lambda(");
    accept("(");
    std::string arguments;
    std::size_t height = function.height;
    do {
      const Term argument = read_term(Role::application);
      extend(arguments, ", ", argument.text);
      height = std::max(height, argument.height);
    } while (accept(","));
    if (!accept(")")) expected("`,` or `)`");
    return {function.name.empty() ? fmt::format("apply_all({}, [{}])", function.text, arguments)
                                  : fmt::format("call({}, [{}])", literal_name(function.name), arguments),
            checked(height + 1), true};
  }

  Conversion& conversion_;
  Cursor& cursor_;
  std::size_t depth_;
  std::vector<LogicToken> tokens_;
  std::size_t position_ = 0;
  bool is_reducible_ = false;
  std::size_t open_ = 0;  ///< The calls of `read_term` that have not ended.
};

/// NLTK reads exactly `<app(?f,?x)>` as `<?f(?x)>`. Anywhere else, `app` is a predicate like any other.
std::string read_old_application(Cursor& cursor) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
  Cursor ahead = cursor;
  if (!ahead.accept("<app(?")) return {};
  const std::string_view function = ahead.take_any(letters);
  ahead.take_any(blanks);
  if (!ahead.accept(",")) return {};
  ahead.take_any(blanks);
  const std::string_view argument = ahead.accept("?") ? ahead.take_any(letters) : "";
  if (function.empty() || argument.empty() || !ahead.accept(")>")) return {};
  cursor = ahead;
  return fmt::format(R"(call("?{}", [variable("?{}")]))", function, argument);
}

}  // namespace

std::string read_formula(Cursor& cursor, std::size_t depth, Conversion& conversion) {
  std::string application = read_old_application(cursor);
  return application.empty() ? FormulaReader(cursor, depth, conversion).read() : application;
}

}  // namespace agw::workbench::foreign::nltk
