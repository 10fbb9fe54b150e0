#include "workbench/import/nltk_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "runtime/base/text/unicode.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/cursor.hpp"
#include "workbench/import/nltk_category.hpp"

namespace agw::workbench::foreign::nltk {
namespace {

/// The number is `whole.fraction` times ten to the `exponent`, which may be far too small for a double.
Probability probability_of(std::string_view whole, std::string_view fraction, std::int64_t exponent) {
  std::string digits = fmt::format("{}{}", whole, fraction);
  const std::size_t first = digits.find_first_not_of('0');
  if (first == digits.npos) return {"log(0.0)", -HUGE_VAL};

  exponent += static_cast<std::int64_t>(whole.size()) - static_cast<std::int64_t>(first) - 1;
  digits = digits.substr(first, digits.find_last_not_of('0') + 1 - first);
  const std::string mantissa = fmt::format("{}.{}", digits[0], digits.size() > 1 ? digits.substr(1) : "0");
  const double log_value = std::log(std::stod(mantissa)) + static_cast<double>(exponent) * std::log(10.0);

  constexpr std::int64_t least_positional = -6;
  constexpr std::int64_t least_double = -300;
  if (exponent >= 0) return {fmt::format("log({})", mantissa), log_value};
  if (exponent >= least_positional) {
    return {fmt::format("log(0.{}{})", std::string(-exponent - 1, '0'), digits), log_value};
  }
  if (exponent >= least_double) return {fmt::format("log({}e{})", mantissa, exponent), log_value};
  return {fmt::format("(log({}) - {}.0 * log(10.0))", mantissa, -exponent), log_value};
}

class Reader {
 public:
  explicit Reader(Conversion& conversion)
      : conversion_(conversion), cursor_(conversion.file, conversion.text) {}

  File read() {
    const std::string path = to_lower(conversion_.sources[conversion_.file].path);
    file_.has_features = path.ends_with(".fcfg") || (!path.ends_with(".pcfg") && has_features(cursor_));
    for (; !cursor_.at_end(); cursor_.accept("\n")) {
      try {
        read_line();
      } catch (const Abandoned&) {
        conversion_.stop_after_errors(most_errors);
        while (trimmed(cursor_.take_line()).ends_with('\\')) cursor_.take();
      }
    }
    conversion_.stop_after_errors(1);
    return std::move(file_);
  }

 private:
  void read_line() {
    skip_space();
    if (cursor_.at_line_end()) return comments_.add_gap();
    if (cursor_.accept("#")) return comments_.add(cursor_.take_line());

    if (file_.productions.empty() && file_.start.text.empty()) file_.heading = comments_.take();
    cursor_.at("%") ? read_directive() : read_productions();
  }

  void skip_space() { skip_line_space(cursor_); }

  [[noreturn]] void expected(std::string_view what, std::string remedy) const {
    conversion_.fail(cursor_.next_span(),
                     fmt::format("expected {}, but found {}", what, cursor_.describe_next()),
                     std::move(remedy));
  }

  void read_directive() {
    const std::size_t begin = cursor_.offset();
    cursor_.take();
    skip_space();
    if (cursor_.take_while(is_word_character) != "start") {
      conversion_.fail(cursor_.span_since(begin), fmt::format("unknown directive `{}`", cursor_.since(begin)),
                       "the only directive of an NLTK grammar is `%start`");
    }
    skip_space();
    Category start = read_nonterminal("the start symbol", file_.start_tags);
    file_.start = std::move(start.name);
    file_.start_features = std::move(start.features);
    if (cursor_.accept("#")) comments_.add(cursor_.take_line());
    if (!cursor_.at_line_end()) expected("the end of the line", "`%start` names one symbol");
  }

  Category read_nonterminal(std::string_view role, Tags& tags) {
    if (file_.has_features) return read_category(cursor_, tags, conversion_);
    const std::size_t begin = cursor_.offset();
    if (!is_name_character(cursor_.peek()) && !cursor_.at("/")) {
      expected(role, cursor_.at("|")
                         ? "to continue a production, end the line before with `\\`"
                         : "a nonterminal is made of letters, digits and `_/^<>-`; put a word in quotes");
    }
    cursor_.take_while([&](char32_t code) {
      return is_name_character(code) ||
             (std::u32string_view(U"/^<>-").find(code) != std::u32string_view::npos && !cursor_.at("->"));
    });
    Name name{std::string(cursor_.since(begin)), cursor_.span_since(begin)};
    skip_space();
    return {std::move(name)};
  }

  void read_productions() {
    const std::size_t begin = cursor_.offset();
    Production common;
    Category left = read_nonterminal("a nonterminal", common.tags);
    common.left = std::move(left.name);
    common.features = std::move(left.features);
    if (!cursor_.accept("->")) expected("`->`", "a production has the form `S -> NP VP | 'word'`");
    if (file_.has_features) common.source = cursor_.since(begin);
    do {
      file_.productions.push_back(read_alternative(common));
    } while (cursor_.accept("|"));
    if (cursor_.accept("#")) file_.productions.back().comment_after = trimmed(cursor_.take_line());
  }

  Production read_alternative(Production production) {
    production.comment_above = comments_.take();
    skip_space();
    const std::size_t begin = cursor_.offset();
    production.span = cursor_.span_since(begin);
    for (; !cursor_.at_line_end() && !cursor_.at("|") && !cursor_.at("#"); skip_space()) {
      if (cursor_.at("[") && !file_.has_features) {
        production.probability = read_probability();
        continue;
      }
      const bool is_word = cursor_.at("'") || cursor_.at("\"");
      Category symbol = is_word ? Category{read_word()} : read_nonterminal("a symbol", production.tags);
      production.span.end = symbol.name.span.end;
      production.right.push_back({std::move(symbol.name), is_word, std::move(symbol.features)});
    }
    if (file_.has_features) extend(production.source, " ", trimmed(cursor_.since(begin)));
    return production;
  }

  /// NLTK has no escapes.
  Name read_word() {
    const std::size_t begin = cursor_.offset();
    const char32_t quote = cursor_.take();
    const std::string_view text =
        cursor_.take_while([&](char32_t code) { return code != quote && code != '\n'; });
    if (cursor_.at_line_end()) {
      conversion_.fail(cursor_.span_since(begin), "this word has no closing quote",
                       "close it on the same line; put a word that has `'` between `\"`");
    }
    cursor_.take();
    return {std::string(text), cursor_.span_since(begin)};
  }

  Probability read_probability() {
    const std::size_t begin = cursor_.offset();
    const std::string remedy =
        "write a number from 0 to 1, as in `[0.25]`; a grammar with probabilities can have no features";
    cursor_.take();
    cursor_.take_any(blanks);
    const std::string_view whole = cursor_.take_any(decimal_digits);
    const std::string_view fraction = cursor_.accept(".") ? cursor_.take_any(decimal_digits) : "";
    if (whole.empty() && fraction.empty()) expected("a probability", remedy);

    std::int64_t exponent = 0;
    if (!cursor_.take_any("eE", 1).empty()) {
      const bool negative = cursor_.take_any("+-", 1) == "-";
      if (!is_digit(cursor_.peek())) expected("an exponent", remedy);
      exponent = number_value(cursor_.take_any(decimal_digits));
      if (negative) exponent = -exponent;
    }
    cursor_.take_any(blanks);
    if (!cursor_.accept("]")) expected("`]`", remedy);

    Probability probability = probability_of(whole, fraction, exponent);
    if (probability.log_value > 0) {
      conversion_.fail(cursor_.span_since(begin), "this probability is more than 1",
                       "write a number from 0 to 1");
    }
    return probability;
  }

  Conversion& conversion_;
  Cursor cursor_;
  CommentLines comments_;
  File file_;
};

}  // namespace

File read_file(Conversion& conversion) {
  return Reader(conversion).read();
}

}  // namespace agw::workbench::foreign::nltk
