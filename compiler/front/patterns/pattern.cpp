#include "compiler/front/patterns/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "compiler/front/patterns/class_operations.hpp"
#include "compiler/front/patterns/pattern_characters.hpp"
#include "compiler/front/patterns/pattern_cursor.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t nesting_limit = 200;
constexpr std::uint32_t count_limit = 1000;
constexpr std::size_t size_limit = 100'000;

bool matches_empty(const Regex& regex) {
  switch (regex.kind) {
    case Regex::Kind::characters:
      return false;
    case Regex::Kind::choice:
      return std::any_of(regex.parts.begin(), regex.parts.end(), matches_empty);
    case Regex::Kind::repetition:
      return regex.minimum == 0 || matches_empty(regex.parts.front());
    case Regex::Kind::line_start:
    case Regex::Kind::sequence:
      break;
  }
  return std::all_of(regex.parts.begin(), regex.parts.end(), matches_empty);
}

/// The number of nodes once counted repetitions are written out, or just over the limit.
std::size_t expanded_size(const Regex& regex) {
  std::size_t size = 0;
  for (const Regex& part : regex.parts) size += expanded_size(part);
  if (regex.kind == Regex::Kind::repetition) {
    size *= regex.maximum == Regex::unbounded ? std::max(regex.minimum, 1u) : regex.maximum;
  }
  return std::min(size, size_limit) + 1;
}

std::optional<CharacterSet> characters_of(const Regex& regex) {
  if (regex.kind == Regex::Kind::characters) return regex.characters;
  if (regex.kind != Regex::Kind::choice) return std::nullopt;
  CharacterSet all;
  for (const Regex& part : regex.parts) {
    const std::optional<CharacterSet> characters = characters_of(part);
    if (!characters) return std::nullopt;
    all = all.with(*characters);
  }
  return all;
}

Regex only_part_or_whole(Regex regex) {
  if (regex.parts.size() == 1) return std::move(regex.parts.front());
  return regex;
}

PatternFlags read_flags(std::string_view written, std::size_t offset) {
  PatternFlags flags;
  for (PatternCursor cursor(written); !cursor.at_end();) {
    const std::size_t begin = cursor.offset();
    const char32_t flag = cursor.take();
    if (flag != 'i' && flag != 's' && flag != 'l' && flag != 'o') {
      throw PatternError{offset + begin, offset + cursor.offset(), "pattern-flag",
                         fmt::format("unknown flag `{}`", cursor.since(begin)),
                         "the flags are `i` (any letter case), `s` (`.` matches line ends too), `l` "
                         "(laziness is local) and `o` (laziness is ordered)"};
    }
    if (flag == 'i') flags.ignore_case = true;
    if (flag == 's') flags.dot_matches_all = true;
    if (flag == 'l') flags.local_laziness = true;
    if (flag == 'o') flags.ordered_laziness = true;
  }
  return flags;
}

class PatternParser {
 public:
  PatternParser(std::string_view source, std::string_view flags)
      : cursor_(source), flags_(read_flags(flags, source.size() + 1)) {}

  Pattern parse() {
    Regex regex = read_whole();
    if (matches_empty(regex)) {
      cursor_.fail(0, "empty-token", "this pattern can match the empty text",
                   "make it take at least one character, with `+` in place of `*`; to make a token optional, "
                   "write `?` after it in the production");
    }
    if (expanded_size(regex) > size_limit) {
      cursor_.fail(0, "pattern-too-large",
                   fmt::format("this pattern has more than {} parts once it is written out", size_limit),
                   "no option raises this limit; repeat with `+` and test the token's length with `require`; "
                   "put words in a `lexicon`");
    }
    const Laziness laziness = flags_.ordered_laziness ? Laziness::ordered
                              : flags_.local_laziness ? Laziness::local
                                                      : Laziness::whole;
    return {std::move(regex), lazy_ ? laziness : Laziness::none, anchor_count_ > 0};
  }

  std::vector<std::string_view> find_fragment_uses() {
    fragment_uses_.emplace();
    read_whole();
    return std::move(*fragment_uses_);
  }

  const std::vector<PatternError>& warnings() const { return warnings_; }

 private:
  Regex read_whole() {
    Regex regex = read_choice(0);
    if (cursor_.accept(")")) {
      cursor_.fail(cursor_.offset() - 1, "pattern-group", "this `)` closes no group",
                   "for a parenthesis, write `\\)`");
    }
    return regex;
  }

  Regex read_choice(std::size_t depth) {
    Regex choice{Regex::Kind::choice};
    const bool starts_pattern = at_start_;
    do {
      at_start_ = starts_pattern;
      Regex sequence{Regex::Kind::sequence};
      while (!cursor_.at_end() && !cursor_.at_any("|)")) sequence.parts.push_back(read_repetition(depth));
      choice.parts.push_back(only_part_or_whole(std::move(sequence)));
    } while (cursor_.accept("|"));
    return only_part_or_whole(std::move(choice));
  }

  Regex read_repetition(std::size_t depth) {
    if (at_quantifier()) {
      const std::size_t begin = cursor_.offset();
      cursor_.take();
      cursor_.fail(begin, "pattern-repetition",
                   fmt::format("`{}` has nothing to repeat", cursor_.since(begin)),
                   fmt::format("for the character itself, write `\\{}`", cursor_.since(begin)));
    }
    const std::size_t earlier_anchors = anchor_count_;
    Regex repeated = read_atom(depth);
    at_start_ = false;
    if (!at_quantifier()) return repeated;

    const std::size_t begin = cursor_.offset();
    Regex repetition = read_quantifier();
    repetition.parts.push_back(std::move(repeated));
    if (cursor_.accept("?")) lazy_ = repetition.lazy = true;
    if (anchor_count_ > earlier_anchors && (repetition.maximum > 1 || repetition.lazy)) reject_caret(begin);
    if (at_quantifier()) {
      const bool possessive = cursor_.take() == '+';
      cursor_.fail(begin, "pattern-repetition", "one quantifier follows another",
                   possessive ? "leave out the last `+`: patterns never backtrack, so none need be possessive"
                              : "put the first repetition in parentheses");
    }
    return repetition;
  }

  Regex read_atom(std::size_t depth) {
    if (cursor_.at("(")) return read_group(depth);
    if (fragment_uses_ && accept_fragment_use()) return {};
    if (!cursor_.accept("^")) return {Regex::Kind::characters, read_or_recall_characters()};
    if (!at_start_) reject_caret(cursor_.offset() - 1);
    ++anchor_count_;
    return {Regex::Kind::line_start};
  }

  [[noreturn]] void reject_caret(std::size_t begin) const {
    cursor_.fail(begin, "pattern-anchor", "the anchor `^` can stand only at the start of a pattern",
                 "within a pattern, match the line end itself with `\\n`; for a caret, write `\\^`");
  }

  /// A class can take a thousand times as long to build as to read, and fragments repeat it without end.
  CharacterSet read_or_recall_characters() {
    // No remembered class is a prefix of another. So the text can start with only one: the last that sorts no
    // later than the text.
    const auto known = classes_.lower_bound(cursor_.rest());
    if (known != classes_.end() && cursor_.accept(known->first)) return known->second;

    const std::size_t begin = cursor_.offset();
    const bool is_class =
        cursor_.at("[") || cursor_.at("\\p") || cursor_.at("\\P") || cursor_.at("\\w") || cursor_.at("\\W");
    const bool is_plain = cursor_.at("[") && depth_of_operations(cursor_) == 0;
    CharacterSet characters = read_characters(cursor_, flags_);
    const std::string_view written = cursor_.since(begin);
    // What follows such a class decides whether it ends here, so it cannot be remembered.
    if (is_plain && written.find("-[") != written.npos) {
      if (looks_like_difference(written, cursor_)) warn_of_inner_class(begin);
    } else if (is_class) {
      classes_.emplace(written, characters);
    }
    return characters;
  }

  void warn_of_inner_class(std::size_t begin) {
    warnings_.push_back(
        {begin, cursor_.offset(), "class-in-class",
         "this class ends at its first `]`: its `-` and `[` are plain characters, and take nothing away",
         "for a difference, write `--` and put the inner class last: `[a-z--[aeiou]]`; for a bracket, write "
         "`\\[`"});
  }

  bool accept_fragment_use() {
    PatternCursor ahead = cursor_;
    if (!ahead.accept("{") || ahead.at("}")) return false;
    while (!ahead.accept("}")) {
      if (ahead.at_end() || !is_word_character(ahead.take())) return false;
    }
    fragment_uses_->push_back(ahead.since(cursor_.offset()));
    cursor_ = ahead;
    return true;
  }

  /// A brace that no number follows is an ordinary character.
  bool at_quantifier() const {
    PatternCursor ahead = cursor_;
    if (!ahead.accept("{")) return ahead.at_any("?*+");
    ahead.accept(",");
    return ahead.at_any(decimal_digits);
  }

  Regex read_quantifier() {
    const auto repetition = [](std::uint32_t minimum, std::uint32_t maximum) {
      return Regex{.kind = Regex::Kind::repetition, .minimum = minimum, .maximum = maximum};
    };
    if (cursor_.accept("?")) return repetition(0, 1);
    if (cursor_.accept("*")) return repetition(0, Regex::unbounded);
    if (cursor_.accept("+")) return repetition(1, Regex::unbounded);

    const std::size_t begin = cursor_.offset();
    cursor_.take();
    const std::uint32_t minimum = read_count().value_or(0);
    const std::uint32_t maximum = cursor_.accept(",") ? read_count().value_or(Regex::unbounded) : minimum;
    if (!cursor_.accept("}")) {
      cursor_.fail(begin, "pattern-repetition", "this count is not closed by `}`",
                   "write `{3}`, `{3,}` or `{3,5}`, with no spaces; for a brace, write `\\{`");
    }
    if (minimum > maximum) {
      cursor_.fail(begin, "pattern-repetition",
                   fmt::format("the count `{}` runs backwards", cursor_.since(begin)),
                   fmt::format("write `{{{},{}}}`", maximum, minimum));
    }
    return repetition(minimum, maximum);
  }

  std::optional<std::uint32_t> read_count() {
    const std::size_t begin = cursor_.offset();
    const std::string_view digits = cursor_.take_any(decimal_digits);
    if (digits.empty()) return std::nullopt;
    const std::uint32_t count = number_value(digits);
    if (count > count_limit) {
      cursor_.fail(
          begin, "pattern-too-large", fmt::format("a count can be at most {}", count_limit),
          "no option raises this limit; repeat with `+`, and test the token's length with `require`");
    }
    return count;
  }

  Regex read_group(std::size_t depth) {
    const std::size_t begin = cursor_.offset();
    cursor_.take();
    if (depth == nesting_limit) {
      cursor_.fail(begin, "pattern-too-large", fmt::format("groups nest more than {} deep", nesting_limit),
                   "no option raises this limit; express the nesting with productions");
    }
    if (cursor_.accept("?") && !cursor_.accept(":")) reject_special_group(begin);

    Regex inner = read_choice(depth + 1);
    if (!cursor_.accept(")")) {
      throw PatternError{begin, begin + 1, "pattern-group", "this group is never closed",
                         "close it with `)`; for a parenthesis, write `\\(`"};
    }
    return inner;
  }

  [[noreturn]] void reject_special_group(std::size_t begin) {
    if (cursor_.accept("=") || cursor_.accept("!") || cursor_.accept("<=") || cursor_.accept("<!")) {
      cursor_.fail(
          begin, "pattern-look-around", "a pattern cannot look ahead or behind",
          "write `%not /class/` after the pattern, a negated class such as `[^\"]`, or a lazy `.*?`; "
          "with `option contextual;` the productions decide which tokens can come");
    }
    if (!cursor_.take_any("imsux-").empty()) {
      cursor_.fail(begin, "pattern-flag", "flags cannot be set inside a pattern",
                   "write them after the closing slash, as in `/select/i`");
    }
    cursor_.fail(begin, "pattern-group", "a group cannot be named, atomic or conditional",
                 "write a plain group, `(...)` or `(?:...)`");
  }

  PatternCursor cursor_;
  PatternFlags flags_;
  bool lazy_ = false;
  bool at_start_ = true;  ///< Nothing of the pattern can match before the cursor.
  std::size_t anchor_count_ = 0;
  std::vector<PatternError> warnings_;
  std::map<std::string_view, CharacterSet, std::greater<>> classes_;  ///< By their source.
  std::optional<std::vector<std::string_view>> fragment_uses_;        ///< Only while they are looked for.
};

void report(PatternError& error, Span blamed, Diagnostics& diagnostics) {
  diagnostics.error(std::move(error.code), blamed, std::move(error.message)).help(std::move(error.remedy));
}

Span span_within(Span pattern, const PatternError& error) {
  const auto in_file = [&](std::size_t offset) {
    return static_cast<std::uint32_t>(pattern.begin + 1 + offset);
  };
  return {pattern.file, in_file(error.begin), in_file(error.end)};
}

}  // namespace

std::optional<CharacterSet> single_characters(std::string_view source, std::string_view flags) {
  try {
    return characters_of(PatternParser(source, flags).parse().regex);
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

std::optional<Pattern> parse_pattern(std::string_view source, std::string_view flags, Span span,
                                     Diagnostics& diagnostics) {
  try {
    return PatternParser(source, flags).parse();
  } catch (PatternError& error) {
    report(error, span_within(span, error), diagnostics);
    return std::nullopt;
  }
}

bool check_expanded_pattern(std::string_view source, std::string_view flags, Span span,
                            Diagnostics& diagnostics) {
  try {
    PatternParser(source, flags).parse();
    return true;
  } catch (PatternError& error) {
    report(error, span, diagnostics);
    return false;
  }
}

std::optional<std::vector<std::string_view>> find_fragment_uses(std::string_view source,
                                                                std::string_view flags, Span span,
                                                                Diagnostics& diagnostics) {
  try {
    PatternParser parser(source, flags);
    std::vector<std::string_view> uses = parser.find_fragment_uses();
    for (const PatternError& doubt : parser.warnings())
      diagnostics.warning(doubt.code, span_within(span, doubt), doubt.message).help(doubt.remedy);
    return uses;
  } catch (PatternError& error) {
    report(error, span_within(span, error), diagnostics);
    return std::nullopt;
  }
}

}  // namespace agw::compiler
