#include "workbench/write/notation.hpp"

#include <fmt/core.h>

#include "compiler/front/syntax/reserved_words.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench {
namespace {

bool is_plain_name(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_last_not_of('\'') + 1);
  if (stem.empty() || syntax::is_reserved_word(name)) return false;
  for (std::size_t offset = 0; offset < stem.size();) {
    const Character character = decode_utf8(stem, offset);
    const bool fits =
        offset == 0 ? is_letter(character.code) || character.code == '_' : is_word_character(character.code);
    if (!fits) return false;
    offset += character.length;
  }
  return true;
}

std::string pattern_character(char32_t code, std::string_view special) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  if (code == '\f') return "\\f";
  if (code < ' ' || code > '~') return fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(code));
  const auto character = static_cast<char>(code);
  return special.find(character) == special.npos ? std::string{character} : std::string{'\\', character};
}

}  // namespace

std::string name_notation(std::string_view name) {
  return is_plain_name(name) ? std::string(name) : fmt::format("`{}`", name);
}

std::string text_pattern(std::string_view text) {
  std::string pattern;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    pattern += is_letter(character.code) ? encode_utf8(character.code)
                                         : pattern_character(character.code, "\\/.^$|?*+()[]{}");
    offset += character.length;
  }
  return pattern;
}

std::string class_pattern(const CharacterSet& characters) {
  const std::vector<CharacterRange>& ranges = characters.ranges();
  if (ranges.size() == 1 && ranges[0].first == ranges[0].last)
    return text_pattern(encode_utf8(ranges[0].first));

  return '[' + ranges_pattern(ranges) + ']';
}

std::string ranges_pattern(const std::vector<CharacterRange>& ranges) {
  constexpr std::string_view special = "\\/^-[]&:";
  std::string pattern;
  for (const auto [first, last] : ranges) {
    pattern += pattern_character(first, special);
    if (last > first + 1) pattern += '-';
    if (last > first) pattern += pattern_character(last, special);
  }
  return pattern;
}

std::string NameSupply::fresh(const std::string& wanted) {
  std::string name = wanted;
  while (!taken_.insert(name).second)
    name = fmt::format("{}_{}", wanted, ++last_numbers_.try_emplace(wanted, 1).first->second);
  return name;
}

}  // namespace agw::workbench
