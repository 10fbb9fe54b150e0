#include "workbench/import/nltk_category.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "compiler/front/patterns/unicode_classes.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/unicode.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/nltk_logic.hpp"

namespace agw::workbench::foreign::nltk {
namespace {

/// So many features may one structure have, which bounds the work of comparing two.
constexpr std::size_t most_features = 1000;

bool is_identifier_character(char32_t code) {
  return is_ascii_letter(code) || is_digit(code) || code == '_';
}

std::string_view take_type(Cursor& cursor) {
  const std::size_t begin = cursor.offset();
  cursor.accept("?");
  cursor.take_while(
      [&](char32_t code) { return is_name_character(code) || (code == '-' && !cursor.at("->")); });
  return cursor.since(begin);
}

std::string_view take_feature_name(Cursor& cursor) {
  return cursor.take_while(
      [&](char32_t code) { return !is_white_space(code) && !cursor.at_any("()<>\"'-=[],"); });
}

/// The number in `(1)`, or nothing.
std::string_view take_tag(Cursor& cursor) {
  Cursor ahead = cursor;
  const std::string_view number = ahead.accept("(") ? ahead.take_any(decimal_digits) : "";
  if (number.empty() || !ahead.accept(")")) return {};
  skip_line_space(cursor = ahead);
  return number;
}

Value term(std::string text, bool is_computed = false) {
  return {Value::Kind::term, std::move(text), is_computed};
}

Value atom(std::string_view text) {
  return term(fmt::format("Atom({})", literal_name(text)));
}

Value truth(bool holds) {
  return term(fmt::format("Truth({})", holds));
}

class CategoryReader {
 public:
  CategoryReader(Cursor& cursor, Tags& tags, Conversion& conversion)
      : conversion_(conversion), cursor_(cursor), tags_(tags) {}

  Category read() {
    const std::size_t begin = cursor_.offset();
    const std::string_view type = take_type(cursor_);
    const Name name{std::string(type), cursor_.span_since(begin)};
    if (type.starts_with('?')) {
      conversion_.fail(name.span, "a variable cannot be imported as the name of a nonterminal",
                       "NLTK's chart parsers do not match it either; write a production for each name");
    }
    if (type.empty()) {
      expected("the name of a nonterminal",
               cursor_.at("|") ? "to continue a production, end the line before with `\\`"
                               : "a nonterminal looks like `NP` or `NP[NUM=sg]`; put a word in quotes");
    }
    return {name, read_features({}, 0)};
  }

 private:
  [[noreturn]] void expected(std::string_view what, std::string remedy) const {
    conversion_.fail(cursor_.next_span(),
                     fmt::format("expected {}, but found {}", what, cursor_.describe_next()),
                     std::move(remedy));
  }

  void check_depth(std::size_t depth) const {
    if (depth <= deepest_value) return;
    conversion_.fail(cursor_.next_span(),
                     fmt::format("this value is nested more than {} deep", deepest_value), "flatten it");
  }

  /// A structure, with any tag and type before it. One with a tag is given as its variable.
  Value read_structure(std::size_t depth) {
    check_depth(depth);
    const std::size_t begin = cursor_.offset();
    const std::string_view tag = take_tag(cursor_);
    const std::size_t place = tags_.size();
    if (!tag.empty()) {
      tags_.push_back({fmt::format("({})", place + 1)});
      if (!tag_names_.emplace(tag, tags_.back().name).second) {
        conversion_.fail(cursor_.span_since(begin), fmt::format("the tag `({})` is used twice", tag),
                         fmt::format("to share the structure, write `NAME->({})`", tag));
      }
    }
    const std::string_view type = take_type(cursor_);
    if (type == "?" || (type.empty() && !cursor_.at("["))) {
      expected("a category", "a slash is followed by a name or a variable, as in `S/NP` and `S/?x`");
    }
    Value structure;
    if (!type.empty()) {
      structure.features.push_back(
          {"*type*", type[0] == '?' ? Value{Value::Kind::variable, std::string(type)} : atom(type)});
    }
    structure = read_features(std::move(structure), depth);
    if (tag.empty()) return structure;
    tags_[place].value = std::move(structure);
    return {Value::Kind::variable, tags_[place].name};
  }

  /// Adds what stands in brackets and after a slash, if anything does.
  Value read_features(Value structure, std::size_t depth) {
    if (cursor_.accept("[")) {
      skip_line_space(cursor_);
      const bool is_list = depth > 0 && structure.features.empty() && !at_feature();
      while (!cursor_.accept("]")) {
        const std::size_t begin = cursor_.offset();
        const std::string index = std::to_string(structure.features.size());
        add(structure, is_list ? Feature{index, read_item(depth + 1)} : read_feature(depth + 1), begin);
        skip_line_space(cursor_);
        if (!cursor_.accept(",") && !cursor_.at("]"))
          expected("`,` or `]`", "put a value with spaces in quotes");
        skip_line_space(cursor_);
      }
      if (is_list) {
        structure.features.push_back(
            {"*length*", term(fmt::format("Number({})", structure.features.size()))});
      }
    }
    skip_line_space(cursor_);
    if (const std::size_t begin = cursor_.offset(); cursor_.accept("/")) {
      skip_line_space(cursor_);
      add(structure, {"/", read_structure(depth + 1)}, begin);
    }
    return structure;
  }

  void add(Value& structure, Feature feature, std::size_t begin) const {
    if (structure.find(feature.name) != nullptr) {
      conversion_.fail(cursor_.span_since(begin),
                       fmt::format("the feature `{}` is given twice", feature.name), "remove one");
    }
    if (structure.features.size() == most_features) {
      conversion_.fail(cursor_.span_since(begin),
                       fmt::format("this structure has more than {} features", most_features),
                       "group some of them under one");
    }
    structure.features.push_back(std::move(feature));
  }

  /// Whether the brackets hold features, and not the items of a list.
  bool at_feature() const {
    Cursor ahead = cursor_;
    if (ahead.at("]")) return true;
    const bool has_sign = !ahead.take_any("+-", 1).empty();
    if (take_feature_name(ahead).empty()) return false;
    skip_line_space(ahead);
    return has_sign || ahead.at("=") || ahead.at("->");
  }

  Feature read_feature(std::size_t depth) {
    const std::string remedy = "a feature looks like `NUM=sg`, `+AUX` or `AGR->(1)`";
    const std::string_view sign = cursor_.take_any("+-", 1);
    const std::size_t begin = cursor_.offset();
    std::string name(take_feature_name(cursor_));
    if (name.empty()) expected("the name of a feature", remedy);
    if (name == "/" || name.find('`') != name.npos ||
        (name.starts_with('*') && name.ends_with('*') && name != "*slash*" && name != "*type*")) {
      conversion_.fail(cursor_.span_since(begin), "a feature cannot have this name",
                       "choose one that is not `/`, has no backtick, and does not stand between stars");
    }
    const bool is_slash = name == "*slash*";
    if (is_slash) name = "/";
    if (!sign.empty()) return {name, truth(sign == "+")};

    skip_line_space(cursor_);
    if (cursor_.at("->")) return {name, read_item(depth)};
    if (!cursor_.accept("=")) expected("`=`", remedy);
    skip_line_space(cursor_);
    return {name, is_slash ? read_structure(depth) : read_value(depth)};
  }

  /// A value, or `->(1)`.
  Value read_item(std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    if (!cursor_.accept("->")) return read_value(depth);
    skip_line_space(cursor_);
    const auto found = tag_names_.find(take_tag(cursor_));
    if (found == tag_names_.end()) {
      conversion_.fail(cursor_.span_since(begin), "this refers to no tag",
                       "tag a structure earlier in the same nonterminal, as in `[A=(1)[], B->(1)]`");
    }
    return {Value::Kind::variable, found->second};
  }

  Value read_value(std::size_t depth) {
    check_depth(depth);
    Cursor ahead = cursor_;
    take_tag(ahead);
    take_type(ahead);
    if (ahead.at("[")) return read_structure(depth);
    if (cursor_.at("(") || cursor_.at("{")) return read_sequence(depth);
    if (cursor_.at("<")) {
      const std::string formula = read_formula(cursor_, depth, conversion_);
      return term(fmt::format("formula({})", formula), true);
    }

    ahead = cursor_;
    ahead.take_any("uU", 1);
    const bool is_raw = !ahead.take_any("rR", 1).empty();
    if (!ahead.at_any("'\"")) return read_simple_value();
    cursor_ = ahead;
    return read_string(is_raw);
  }

  Value read_simple_value() {
    const std::size_t begin = cursor_.offset();
    const bool is_variable = cursor_.accept("?");
    const bool is_negative = !is_variable && cursor_.accept("-");
    if (!is_variable && is_digit(cursor_.peek())) {
      std::string_view digits = cursor_.take_any(decimal_digits);
      digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
      return term(fmt::format("Number({}{})", is_negative ? "-" : "", digits));
    }
    if (is_negative || is_digit(cursor_.peek()) || cursor_.take_while(is_identifier_character).empty()) {
      expected("a value", "write a name in ASCII, a quoted text, a number, `?x`, `[...]` or `<...>`");
    }
    const std::string_view text = cursor_.since(begin);
    if (is_variable) return {Value::Kind::variable, std::string(text)};
    if (text == "None") return term("NoValue");
    return text == "True" || text == "False" ? truth(text == "True") : atom(text);
  }

  /// As Python writes it.
  Value read_string(bool is_raw) {
    const std::size_t begin = cursor_.offset();
    const char32_t quote = cursor_.take();
    std::string text;
    while (cursor_.peek() != quote) {
      if (cursor_.at_line_end()) {
        conversion_.fail(cursor_.span_since(begin), "this text has no closing quote",
                         "close it on the same line");
      }
      const char32_t code = cursor_.take();
      if (code == '\\' && !is_raw) {
        append_utf8(text, read_escape());
        continue;
      }
      append_utf8(text, code);
      if (code == '\\' && !cursor_.at_line_end()) append_utf8(text, cursor_.take());
    }
    cursor_.take();
    return atom(text);
  }

  /// The character after a backslash. Python keeps the backslash of an escape that it does not know.
  char32_t read_escape() {
    if (cursor_.at_any("\\'\"")) return cursor_.take();
    if (cursor_.accept("n")) return '\n';
    if (cursor_.accept("t")) return '\t';
    if (cursor_.at_any("abfrvxuUN01234567")) expected("an escape", "write the character itself");
    return '\\';
  }

  Value read_sequence(std::size_t depth) {
    const bool is_set = cursor_.take() == '{';
    const std::string_view closing = is_set ? "}" : ")";
    skip_line_space(cursor_);
    const bool is_empty = cursor_.accept("/");
    bool is_sum = false;
    std::string items;
    for (skip_line_space(cursor_); !cursor_.accept(closing); skip_line_space(cursor_)) {
      if (!is_empty) extend(items, ", ", value_notation(read_value(depth + 1)));
      skip_line_space(cursor_);
      is_sum |= cursor_.at("+");
      if (is_empty || (cursor_.take_any(",+", 1).empty() && !cursor_.at(closing))) {
        expected(fmt::format("`{}`", closing), "a sequence looks like `(a, b)`, `(?x + ?y)` or `(/)`");
      }
    }
    const std::string_view kind = is_set ? (is_sum ? "Union" : "Set") : (is_sum ? "Concatenation" : "Tuple");
    return term(fmt::format("sequence({}, [{}])", kind, items), true);
  }

  Conversion& conversion_;
  Cursor& cursor_;
  Tags& tags_;
  std::unordered_map<std::string_view, std::string> tag_names_;  ///< A tag holds within one nonterminal.
};

}  // namespace

bool is_name_character(char32_t code) {
  if (code < 0x80 || is_word_character(code)) return is_word_character(code);
  static const CharacterSet numbers = *named_characters("N");
  return std::ranges::any_of(numbers.ranges(),
                             [&](CharacterRange range) { return range.first <= code && code <= range.last; });
}

void skip_line_space(Cursor& cursor) {
  for (;;) {
    cursor.take_while(is_inline_space);
    Cursor ahead = cursor;
    if (!ahead.accept("\\")) return;
    ahead.take_any(blanks);
    if (!ahead.at_line_end()) return;
    ahead.take();
    cursor = ahead;
  }
}

Category read_category(Cursor& cursor, Tags& tags, Conversion& conversion) {
  return CategoryReader(cursor, tags, conversion).read();
}

bool has_features(Cursor cursor) {
  while (!cursor.at_end()) {
    const char32_t code = cursor.take();
    if (code == '#') cursor.take_line();
    if (code == '\'' || code == '"') {
      cursor.take_while([&](char32_t inner) { return inner != code && inner != '\n'; });
      cursor.take();
    }
    if (code == '/' && cursor.at("?")) return true;
    if (!is_name_character(code) || !cursor.accept("[")) continue;
    cursor.take_any(blanks);
    const bool has_sign = !cursor.take_any("+-", 1).empty();
    const bool has_name = !is_digit(cursor.peek()) && !cursor.take_while(is_name_character).empty();
    cursor.take_any(blanks);
    if (has_name && (has_sign || cursor.at("="))) return true;
  }
  return false;
}

}  // namespace agw::workbench::foreign::nltk
