#include "compiler/front/patterns/unicode_classes.hpp"

#include <utf8proc.h>
#include <agw_unicode_properties.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {
namespace {

struct CategoryName {
  std::string_view long_name;
  std::string_view short_name;
};

/// The categories in utf8proc's order, and then their groups.
constexpr CategoryName category_names[] = {{"unassigned", "cn"},
                                           {"uppercaseletter", "lu"},
                                           {"lowercaseletter", "ll"},
                                           {"titlecaseletter", "lt"},
                                           {"modifierletter", "lm"},
                                           {"otherletter", "lo"},
                                           {"nonspacingmark", "mn"},
                                           {"spacingmark", "mc"},
                                           {"enclosingmark", "me"},
                                           {"decimalnumber", "nd"},
                                           {"letternumber", "nl"},
                                           {"othernumber", "no"},
                                           {"connectorpunctuation", "pc"},
                                           {"dashpunctuation", "pd"},
                                           {"openpunctuation", "ps"},
                                           {"closepunctuation", "pe"},
                                           {"initialpunctuation", "pi"},
                                           {"finalpunctuation", "pf"},
                                           {"otherpunctuation", "po"},
                                           {"mathsymbol", "sm"},
                                           {"currencysymbol", "sc"},
                                           {"modifiersymbol", "sk"},
                                           {"othersymbol", "so"},
                                           {"spaceseparator", "zs"},
                                           {"lineseparator", "zl"},
                                           {"paragraphseparator", "zp"},
                                           {"control", "cc"},
                                           {"format", "cf"},
                                           {"surrogate", "cs"},
                                           {"privateuse", "co"},
                                           {"letter", "l"},
                                           {"casedletter", "lc"},
                                           {"mark", "m"},
                                           {"number", "n"},
                                           {"punctuation", "p"},
                                           {"symbol", "s"},
                                           {"separator", "z"},
                                           {"other", "c"}};

struct CategoryRun {
  CharacterRange range;
  utf8proc_category_t category;
};

/// Planes 4 to 13 are unassigned and planes 15 and 16 private, so one look tells for nearly all of each.
char32_t last_known_alike(char32_t code) {
  const char32_t plane = code >> 16;
  const bool uniform = plane > 3 && plane != 14;
  return uniform && (code & 0xFFFF) == 0 ? code + 0xFFFD : code;
}

const std::vector<CategoryRun>& category_runs() {
  static const std::vector<CategoryRun> all = [] {
    std::vector<CategoryRun> runs;
    for (char32_t code = 0; code <= last_code_point; ++code) {
      const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
      if (runs.empty() || runs.back().category != category) runs.push_back({{code, code}, category});
      runs.back().range.last = code = last_known_alike(code);
    }
    return runs;
  }();
  return all;
}

bool covers(std::string_view group, std::string_view category) {
  if (group == "lc") return category == "lu" || category == "ll" || category == "lt";
  return category.starts_with(group);
}

struct CaseTable {
  std::map<char32_t, char32_t> folded;                 ///< Of each character that has variants.
  std::map<char32_t, std::vector<char32_t>> variants;  ///< Of each folded one, itself apart.
};

const CaseTable& case_table() {
  static const CaseTable all = [] {
    CaseTable table;
    for (const auto [range, category] : category_runs()) {
      if (category == UTF8PROC_CATEGORY_CN || category == UTF8PROC_CATEGORY_LO) continue;
      if (category == UTF8PROC_CATEGORY_CS || category == UTF8PROC_CATEGORY_CO) continue;
      for (char32_t code = range.first; code <= range.last; ++code) {
        const char32_t folded = fold_case(code);
        if (folded == code) continue;
        table.folded[code] = table.folded[folded] = folded;
        table.variants[folded].push_back(code);
      }
    }
    return table;
  }();
  return all;
}

std::string loose_name(std::string_view name) {
  std::string key = fold_case(name);
  std::erase_if(key, [](char byte) { return byte == '_' || byte == '-' || byte == ' '; });
  return key;
}

std::optional<CharacterSet> general_category(std::string_view key) {
  for (const auto [long_name, short_name] : category_names) {
    if (key != long_name && key != short_name) continue;
    std::vector<CharacterRange> ranges;
    for (const auto [range, category] : category_runs()) {
      if (covers(short_name, category_names[category].short_name)) ranges.push_back(range);
    }
    return CharacterSet(std::move(ranges));
  }
  return std::nullopt;
}

std::optional<CharacterSet> property(std::string_view group, std::string_view key) {
  for (const auto& known : property_names) {
    if (known.group != group || loose_name(known.name) != key) continue;
    std::vector<CharacterRange> ranges;
    for (const auto& range : std::span(property_ranges).subspan(known.first_range, known.range_count))
      ranges.push_back({range[0], range[1]});
    return CharacterSet(std::move(ranges));
  }
  return std::nullopt;
}

}  // namespace

CharacterSet white_space_characters() {
  return CharacterSet({std::begin(white_space_ranges), std::end(white_space_ranges)});
}

CharacterSet word_characters() {
  std::vector<CharacterRange> ranges{{'_', '_'}};
  for (const auto [range, category] : category_runs()) {
    if (is_word_character(range.first) && is_word_character(range.last)) ranges.push_back(range);
  }
  return CharacterSet(std::move(ranges));
}

std::optional<CharacterSet> named_characters(std::string_view name) {
  const std::string key = loose_name(name);
  if (const std::size_t sign = key.find('='); sign != key.npos) {
    const std::string group = key.substr(0, sign);
    const std::string value = key.substr(sign + 1);
    if (group == "gc" || group == "generalcategory") return general_category(value);
    for (const auto& known : property_groups) {
      if (group == loose_name(known.name) || group == loose_name(known.short_name))
        return property(known.name, value);
    }
    return std::nullopt;
  }
  if (std::optional<CharacterSet> category = general_category(key)) return category;
  if (std::optional<CharacterSet> binary = property("binary", key)) return binary;
  if (std::optional<CharacterSet> script = property("Script", key)) return script;
  return key.starts_with("in") ? property("Block", key.substr(2)) : std::nullopt;
}

CharacterSet in_any_case(const CharacterSet& characters) {
  const CaseTable& table = case_table();
  std::vector<CharacterRange> ranges = characters.ranges();
  for (const auto [first, last] : characters.ranges()) {
    const auto end = table.folded.upper_bound(last);
    for (auto member = table.folded.lower_bound(first); member != end; ++member) {
      const char32_t folded = member->second;
      ranges.push_back({folded, folded});
      for (const char32_t variant : table.variants.at(folded)) ranges.push_back({variant, variant});
    }
  }
  return CharacterSet(std::move(ranges));
}

}  // namespace agw::compiler
