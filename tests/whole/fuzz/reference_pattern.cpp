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

/// A short name is looked up in utf8proc. Only for a long one, a property or a script is agw's own table
/// trusted.
std::function<bool(char32_t)> category_test(const std::string& name) {
  if (name.size() <= 2 && std::ranges::all_of(name, is_letter) && to_lower(name) != "lc" &&
      to_lower(name) != "yi") {
    return [prefix = to_lower(name)](char32_t code) {
      return to_lower(utf8proc_category_string(static_cast<utf8proc_int32_t>(code))).starts_with(prefix);
    };
  }
  return [members = compiler::named_characters(name).value()](char32_t code) {
    return std::ranges::any_of(
        members.ranges(), [&](CharacterRange range) { return range.first <= code && code <= range.last; });
  };
}

std::uint64_t advance(std::uint64_t starts, const std::vector<std::uint64_t>& ends) {
  std::uint64_t reached = 0;
  for (; starts != 0; starts &= starts - 1) reached |= ends[std::countr_zero(starts)];
  return reached;
}

/// An end counts only if it comes before all those from earlier starts.
std::uint64_t advance_lazily(std::uint64_t starts, const std::vector<std::uint64_t>& ends) {
  std::uint64_t reached = 0;
  for (; starts != 0; starts &= starts - 1)
    reached |= ends[std::countr_zero(starts)] & (reached - 1) & ~reached;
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
        continue;
      }
      // A plain group is no branch, so its parts join those around it.
      const Part next = repeated(atom());
      const std::vector<Part> parts =
          next.choices.size() == 1 && !next.is_repeated ? next.choices[0] : std::vector{next};
      part.choices.back().insert(part.choices.back().end(), parts.begin(), parts.end());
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
    part.is_repeated = true;
    if (accept(U"?")) (has_flag('l') ? part.is_locally_lazy : pattern_.lazy_) = true;
    return part;
  }

  Part atom() {
    if (accept(U"(?:") || accept(U"(")) return choice();
    if (accept(U"^")) return {.is_anchor = true};
    if (accept(U"[")) {
      std::u32string_view ahead = rest_;
      return {character_class(pass_whole_class(ahead))};
    }
    if (!accept(U".")) return {member().test};
    return {[all = has_flag('s')](char32_t code) { return all || (code != '\n' && code != '\r'); }};
  }

  static bool at_operator(std::u32string_view text) {
    return text.starts_with(U"--[") || text.starts_with(U"&&[");
  }

  /// From after a `[`: whether members come, then any operators with such classes, and then a `]`.
  static bool pass_whole_class(std::u32string_view& text) {
    if (text.starts_with('^')) text.remove_prefix(1);
    const std::size_t before = text.size();
    while (!text.empty() && text[0] != ']' && !at_operator(text))
      text.remove_prefix(text[0] == '\\' && text.size() > 1 ? 2 : 1);
    if (text.size() == before) return false;
    while (at_operator(text)) {
      text.remove_prefix(3);
      if (!pass_whole_class(text)) return false;
    }
    if (!text.starts_with(']')) return false;
    text.remove_prefix(1);
    return true;
  }

  Test character_class(bool has_operators) {
    const auto at_operation = [&] { return has_operators && at_operator(rest_); };
    const bool negated = accept(U"^");
    std::vector<Test> members;
    while (!at_operation() && !rest_.starts_with(']')) {
      const Member first = member();
      const bool is_range = !at_operation() && !rest_.starts_with(U"-]") && accept(U"-");
      members.push_back(is_range ? range(first.code, member().code) : first.test);
    }
    std::vector<std::pair<bool, Test>> demands;
    while (!accept(U"]")) {
      const bool is_required = take(3) == "&&[";
      demands.emplace_back(is_required, character_class(true));
    }
    return [=](char32_t code) {
      const auto is_met = [&](const auto& demand) { return demand.second(code) == demand.first; };
      return (std::ranges::any_of(members, [&](const Test& test) { return test(code); }) &&
              std::ranges::all_of(demands, is_met)) != negated;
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
  for (std::size_t start = 0; part.is_anchor && start < ends.size(); ++start) {
    if (start == 0 || text[start - 1] == '\n') ends[start] = std::uint64_t{1} << start;
  }
  for (const std::vector<Part>& branch : part.choices) {
    const Ends reached = ends_of_branch(branch, text);
    for (std::size_t start = 0; start < ends.size(); ++start) ends[start] |= reached[start];
  }
  return ends;
}

// From the right, since a lazy part must know where the rest matches.
ReferencePattern::Ends ReferencePattern::ends_of_branch(const std::vector<Part>& branch,
                                                        const std::u32string& text) {
  Ends rest;
  while (rest.size() <= text.size()) rest.push_back(std::uint64_t{1} << rest.size());
  for (auto part = branch.rbegin(); part != branch.rend(); ++part) {
    Ends ends = ends_of(*part, text);
    for (std::uint64_t& places : ends)
      places = part->is_locally_lazy ? advance_lazily(places, rest) : advance(places, rest);
    rest = ends;
  }
  return rest;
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

std::vector<std::size_t> ReferencePattern::token_ends(const std::u32string& text,
                                                      const ReferencePattern* excluded) const {
  std::uint64_t refused = 0;
  if (excluded) {
    for (const std::uint64_t ends : ends_of(excluded->whole_, text)) refused |= ends >> 1;
  }
  std::vector<std::size_t> taken;
  for (std::uint64_t ends : ends_of(whole_, text)) {
    if (lazy_) ends &= ~(ends - 1);
    ends &= ~refused;
    taken.push_back(ends == 0 ? 0 : std::bit_width(ends) - 1);
  }
  return taken;
}

void ReferencePattern::append_sample(const Part& part, std::u32string& text, test::Dice& dice) const {
  if (part.is_anchor) return;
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
