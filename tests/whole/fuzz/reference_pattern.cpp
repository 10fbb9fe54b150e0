#include "tests/whole/fuzz/reference_pattern.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <bit>
#include <map>
#include <optional>

#include "compiler/front/patterns/unicode_classes.hpp"
#include "runtime/base/text/utf8.hpp"
#include "tests/support/internals.hpp"

namespace agw::fuzz {
namespace {

/// One of each general category, the edges of UTF-8's lengths, and letters with unusual cases.
constexpr std::u32string_view always_notable =
    U"aZ7_ \n\r\t-()+$^!\u00AB\u00BB\u00A9\u00AD\u00BD\u00DF\u00E9\u0130\u0131\u017F\u01C5\u02B0\u0301\u0378"
    U"\u03C2\u0488\u0667\u0903\u1E9E\u2028\u2029\u212A\u2160\u3000\u6F22\x7F\x80\u07FF\u0800\uD7FF\uE000"
    U"\uFFFF\U00010000\U00010400\U0010FFFF";

/// The character itself, and all that fold to the same one.
std::u32string case_variants(char32_t code) {
  static const std::map<char32_t, std::u32string> unfolded = [] {
    constexpr char32_t end_of_cased_planes = 0x20000;
    std::map<char32_t, std::u32string> found;
    for (char32_t each = 0; each < end_of_cased_planes; ++each) {
      if (is_scalar_value(each) && fold_case(each) != each) found[fold_case(each)] += each;
    }
    return found;
  }();
  const auto others = unfolded.find(fold_case(code));
  return fold_case(code) + (others == unfolded.end() ? U"" : others->second);
}

/// A short name is looked up in utf8proc. Only for a long one is agw's own table trusted.
std::function<bool(char32_t)> category_test(const std::string& name) {
  if (name.size() <= 2 && std::ranges::all_of(name, is_letter) && to_lower(name) != "lc") {
    return [prefix = to_lower(name)](char32_t code) {
      return to_lower(utf8proc_category_string(static_cast<utf8proc_int32_t>(code))).starts_with(prefix);
    };
  }
  return [members = compiler::general_category(name).value()](char32_t code) {
    return std::ranges::any_of(
        members.ranges(), [&](CharacterRange range) { return range.first <= code && code <= range.last; });
  };
}

std::uint64_t advance(std::uint64_t starts, const std::vector<std::uint64_t>& ends) {
  std::uint64_t reached = 0;
  for (; starts != 0; starts &= starts - 1) reached |= ends[std::countr_zero(starts)];
  return reached;
}

}  // namespace

class ReferencePattern::Reader {
 public:
  Reader(std::string_view source, std::string_view flags, ReferencePattern& pattern)
      : source_(characters_of(source)), rest_(source_), flags_(flags), pattern_(pattern) {}

  /// Up to the end, or past a closing parenthesis.
  Part choice() {
    Part part;
    part.choices.emplace_back();
    while (!rest_.empty() && !accept(U")")) {
      if (accept(U"|")) {
        part.choices.emplace_back();
      } else {
        part.choices.back().push_back(repeated(atom()));
      }
    }
    return part;
  }

 private:
  struct Member {
    Test test;
    char32_t code = 0;  ///< If it is a single character.
  };

  bool accept(std::u32string_view text) {
    const bool is_next = rest_.starts_with(text);
    if (is_next) rest_.remove_prefix(text.size());
    return is_next;
  }

  std::string take(std::size_t count) {
    std::string taken;
    for (; count > 0; --count) append_utf8(taken, take());
    return taken;
  }

  char32_t take() {
    const char32_t code = rest_.at(0);
    rest_.remove_prefix(1);
    return code;
  }

  /// What stands between braces, or else so many characters.
  std::string argument(std::size_t length) {
    if (!accept(U"{")) return take(length);
    std::string text = take(rest_.find('}'));
    take();
    return text;
  }

  bool at_count() const {
    const std::size_t first = rest_.starts_with(U"{,") ? 2 : 1;
    return rest_.starts_with('{') && rest_.size() > first && rest_[first] >= '0' && rest_[first] <= '9';
  }

  Part repeated(Part part) {
    std::string count = accept(U"?") ? "0,1" : accept(U"*") ? "0," : accept(U"+") ? "1," : "";
    if (count.empty() && at_count()) count = argument(0);
    if (count.empty()) return part;
    part.least = std::stoul('0' + count);
    part.most = count.ends_with(',') ? SIZE_MAX : std::stoul(count.substr(count.find(',') + 1));
    pattern_.lazy_ |= accept(U"?");
    return part;
  }

  Part atom() {
    if (accept(U"(?:") || accept(U"(")) return choice();
    if (accept(U"[")) return {character_class()};
    if (!accept(U".")) return {member().test};
    return {[all = has_flag('s')](char32_t code) { return all || (code != '\n' && code != '\r'); }};
  }

  Test character_class() {
    const bool negated = accept(U"^");
    std::vector<Test> members;
    while (!accept(U"]")) {
      const Member first = member();
      const bool is_range = !rest_.starts_with(U"-]") && accept(U"-");
      members.push_back(is_range ? range(first.code, member().code) : first.test);
    }
    return [=](char32_t code) {
      return std::ranges::any_of(members, [&](const Test& test) { return test(code); }) != negated;
    };
  }

  Member member() {
    if (!accept(U"\\")) return single(take());
    const char32_t letter = take();
    if (letter == 'd' || letter == 'D') return named(range('0', '9'), letter == 'D');
    if (letter == 'w' || letter == 'W') return named(is_word_character, letter == 'W');
    if (letter == 's' || letter == 'S') return named(is_white_space, letter == 'S');
    if (letter == 'p' || letter == 'P') return named(category_test(argument(1)), letter == 'P');
    if (letter == 'x' || letter == 'u')
      return single(std::stoul(argument(letter == 'x' ? 2 : 4), nullptr, 16));
    const std::size_t control = std::u32string_view(U"nrtfv0").find(letter);
    return single(control == std::u32string_view::npos ? letter : U"\n\r\t\f\v"[control]);
  }

  Member single(char32_t code) { return {range(code, code), code}; }

  Member named(const Test& test, bool negated) const {
    return {[test = under_flags(test), negated](char32_t code) { return test(code) != negated; }};
  }

  Test range(char32_t first, char32_t last) {
    for (const char32_t code : std::initializer_list<char32_t>{first - 1, first, last, last + 1}) {
      if (is_scalar_value(code)) pattern_.notable_ += case_variants(code);
    }
    return under_flags([=](char32_t code) { return first <= code && code <= last; });
  }

  Test under_flags(const Test& test) const {
    if (!has_flag('i')) return test;
    return [=](char32_t code) { return std::ranges::any_of(case_variants(code), test); };
  }

  bool has_flag(char flag) const { return flags_.find(flag) != flags_.npos; }

  std::u32string source_;
  std::u32string_view rest_;
  std::string_view flags_;
  ReferencePattern& pattern_;
};

ReferencePattern::ReferencePattern(std::string_view source, std::string_view flags)
    : notable_(always_notable) {
  whole_ = Reader(source, flags, *this).choice();
}

ReferencePattern::Ends ReferencePattern::ends_of_one_round(const Part& part, const std::u32string& text) {
  Ends ends(text.size() + 1);
  for (std::size_t start = 0; part.test && start < text.size(); ++start) {
    if (text[start] != bad_byte && part.test(text[start])) ends[start] = std::uint64_t{2} << start;
  }
  for (const std::vector<Part>& sequence : part.choices) {
    Ends reached;
    while (reached.size() < ends.size()) reached.push_back(std::uint64_t{1} << reached.size());
    for (const Part& element : sequence) {
      const Ends step = ends_of(element, text);
      for (std::uint64_t& positions : reached) positions = advance(positions, step);
    }
    for (std::size_t start = 0; start < ends.size(); ++start) ends[start] |= reached[start];
  }
  return ends;
}

ReferencePattern::Ends ReferencePattern::ends_of(const Part& part, const std::u32string& text) {
  const Ends round = ends_of_one_round(part, text);
  Ends ends(round.size());
  for (std::size_t start = 0; start < ends.size(); ++start) {
    std::uint64_t fresh = std::uint64_t{1} << start;
    for (std::size_t count = 0; count < part.least && fresh != 0; ++count) fresh = advance(fresh, round);
    ends[start] = fresh;
    for (std::size_t count = part.least; count < part.most && fresh != 0; ++count) {
      fresh = advance(fresh, round) & ~ends[start];
      ends[start] |= fresh;
    }
  }
  return ends;
}

std::vector<std::size_t> ReferencePattern::token_ends(const std::u32string& text) const {
  std::vector<std::size_t> taken;
  for (const std::uint64_t ends : ends_of(whole_, text)) {
    taken.push_back(ends == 0 ? 0 : lazy_ ? std::countr_zero(ends) : std::bit_width(ends) - 1);
  }
  return taken;
}

void ReferencePattern::append_sample(const Part& part, std::u32string& text, test::Dice& dice) const {
  const std::size_t rounds = std::min(part.least + dice.below(3), dice.percent(5) ? SIZE_MAX : part.most);
  for (std::size_t round = 0; round < rounds && text.size() < longest_text; ++round) {
    if (part.test) {
      std::u32string fitting;
      std::ranges::copy_if(notable_, std::back_inserter(fitting), part.test);
      const std::u32string& pool = fitting.empty() || dice.percent(10) ? notable_ : fitting;
      text += pool[dice.below(pool.size())];
      continue;
    }
    const std::size_t before = text.size();
    for (const Part& element : part.choices[dice.below(part.choices.size())])
      append_sample(element, text, dice);
    if (text.size() == before) return;
  }
}

std::u32string ReferencePattern::sample(test::Dice& dice) const {
  std::u32string text;
  append_sample(whole_, text, dice);
  return text;
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (std::size_t offset = 0; offset < text.size(); offset += decode_utf8(text, offset).length) {
    const Character character = decode_utf8(text, offset);
    characters += character.valid ? character.code : ReferencePattern::bad_byte;
  }
  return characters;
}

}  // namespace agw::fuzz
