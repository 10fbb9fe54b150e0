// Converts an ABNF grammar, which has no scanner: a character can belong to several ranges and strings.
//
// So every token is one character long, and the longest match decides nothing. Patterns that tie are all
// offered to the parser, but a literal would beat them: a character is a literal only if no pattern has it.
#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <map>

#include "compiler/front/patterns/spellings.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/import/abnf_rules.hpp"
#include "workbench/import/cursor.hpp"
#include "workbench/import/repetitions.hpp"

namespace agw::workbench::foreign {
namespace abnf {
namespace {

constexpr char32_t ascii_size = 128;

bool is_single(const CharacterSet& characters) {
  return characters.ranges().front().first == characters.ranges().back().last;
}

/// `'+'`, `Hh` for a letter in either case, or the ABNF value.
std::string token_name(const CharacterSet& characters) {
  const auto first = static_cast<std::uint32_t>(characters.ranges().front().first);
  const auto last = static_cast<std::uint32_t>(characters.ranges().back().last);
  if (first == last) {
    const bool is_visible = first > ' ' && first <= '~' && first != '`';
    return is_visible ? fmt::format("'{}'", static_cast<char>(first)) : fmt::format("%x{:02X}", first);
  }
  const bool is_letter_pair = characters.ranges().size() == 2 && last < ascii_size;
  return is_letter_pair ? encode_utf8(first) + encode_utf8(last)
                        : fmt::format("%x{:02X}-{:02X}", first, last);
}

/// The characters that a rule matches, if each of its alternatives is a single character.
std::optional<CharacterSet> as_class(const Rule& rule) {
  std::vector<CharacterRange> ranges;
  for (const Concatenation& alternative : rule.alternatives) {
    if (alternative.terms.size() != 1 || alternative.terms[0].characters.size() != 1) return std::nullopt;
    const std::vector<CharacterRange>& own = alternative.terms[0].characters[0].ranges();
    ranges.insert(ranges.end(), own.begin(), own.end());
  }
  return ranges.empty() ? std::nullopt : std::optional(CharacterSet(std::move(ranges)));
}

Outline::Alternative never_matching(const std::string& reason) {
  return {.block = fmt::format("require false else {};", literal_name(reason))};
}

class Converter {
 public:
  Converter(Conversion& conversion, RuleSet set)
      : conversion_(conversion), outline_(conversion.outline), set_(std::move(set)) {}

  void convert() {
    outline_.declarations.push_back(
        {"skip none;", "ABNF has no scanner: nothing is skipped, and each token is one character."});
    for (const Rule& rule : set_.rules) names_.reserve(rule.name.text);

    std::vector<const Rule*> productions;
    for (std::size_t index = 0; index < set_.rules.size(); ++index) {
      const Rule& rule = set_.rules[index];
      if (const auto characters = index < set_.own_count ? std::nullopt : as_class(rule)) {
        add_token(rule.name.text, *characters);
        cover(*characters);
        continue;
      }
      productions.push_back(&rule);
      for_each_term(rule.alternatives, [&](const Term& term) {
        for (const CharacterSet& characters : term.characters) {
          if (!is_single(characters)) cover(characters);
        }
      });
    }

    for (const Rule* rule : productions) add_rule(*rule);
    if (!helpers_.empty()) helpers_.front().comment = "Parts of the rules above.";
    outline_.rules.insert(outline_.rules.end(), helpers_.begin(), helpers_.end());
  }

 private:
  void cover(const CharacterSet& characters) {
    for (const auto [first, last] : characters.ranges()) {
      for (char32_t code = first; code <= last && code < ascii_size; ++code) in_a_pattern_.set(code);
    }
  }

  void add_token(const std::string& name, const CharacterSet& characters) {
    outline_.tokens.push_back({name, fmt::format("/{}/", class_pattern(characters))});
  }

  void add_rule(const Rule& rule) {
    owner_ = &rule;
    Outline::Rule written{rule.name.text, {}, rule.comment};
    for (const Concatenation& alternative : rule.alternatives) {
      written.alternatives.push_back({.elements = convert(alternative), .comment = alternative.comment});
    }
    if (rule.alternatives.empty()) {
      written.alternatives.push_back(
          never_matching(fmt::format("the grammar does not define {}", rule.name.text)));
    }
    outline_.rules.push_back(std::move(written));
  }

  Outline::Sequence convert(const Concatenation& concatenation) {
    Outline::Sequence elements;
    for (const Term& term : concatenation.terms) {
      if (term.most == 0) continue;
      const auto most = term.most == unbounded ? std::nullopt : std::optional(term.most);
      const Outline::Sequence rounds =
          repetitions_.repeat(one_round(term), term.least, most, owner_->name.text);
      elements.insert(elements.end(), rounds.begin(), rounds.end());
    }
    return elements;
  }

  Outline::Sequence one_round(const Term& term) {
    if (term.kind == Term::Kind::rule) return {Outline::Element::name(set_[term.written.text].name.text)};
    if (term.kind == Term::Kind::prose) return {convert_prose(term.written)};
    if (term.kind == Term::Kind::characters) return convert_string(term);
    if (term.branches.size() == 1) return convert(term.branches.front());

    std::vector<Outline::Sequence> branches;
    for (const Concatenation& branch : term.branches) branches.push_back(convert(branch));
    return {Outline::Element::group(std::move(branches))};
  }

  Outline::Element convert_prose(const Name& prose) {
    conversion_.warn("left-out", prose.span, "prose cannot be converted, so this matches nothing",
                     "replace it with rules");
    const std::string name = names_.fresh(owner_->name.text + "_prose");
    helpers_.push_back(
        {name, {never_matching("the grammar has only prose for " + squeeze_spaces(prose.text))}});
    return Outline::Element::name(name);
  }

  /// A word gets a rule that is named after it, so that it can be read where it is used.
  Outline::Sequence convert_string(const Term& term) {
    Outline::Sequence elements;
    for (const CharacterSet& characters : term.characters) elements.push_back(convert_character(characters));

    const std::string& written = term.written.text;
    const bool is_word = elements.size() > 1 && written.ends_with('"') && written.find('`') == written.npos &&
                         std::any_of(written.begin() + written.find('"'), written.end(), is_ascii_letter);
    const bool is_whole_rule = owner_->alternatives.size() == 1 &&
                               owner_->alternatives[0].terms.size() == 1 &&
                               &term == &owner_->alternatives[0].terms[0];
    if (!is_word || is_whole_rule) return elements;

    const auto [found, is_new] = words_.try_emplace(term.characters);
    if (is_new) {
      found->second = names_.fresh(written);
      helpers_.push_back({found->second, {{std::move(elements)}}});
    }
    return {Outline::Element::name(found->second)};
  }

  /// A literal outside ASCII would also match its decomposed spelling.
  Outline::Element convert_character(const CharacterSet& characters) {
    const char32_t first = characters.ranges().front().first;
    if (first < ascii_size && !in_a_pattern_[first]) return Outline::Element::literal(encode_utf8(first));

    const auto [found, is_new] = tokens_.try_emplace(characters);
    if (is_new) {
      found->second = names_.fresh(token_name(characters));
      add_token(found->second, characters);
    }
    return Outline::Element::name(found->second);
  }

  Conversion& conversion_;
  Outline& outline_;
  const RuleSet set_;
  const Rule* owner_ = nullptr;
  NameSupply names_;
  std::vector<Outline::Rule> helpers_;
  Repetitions repetitions_{names_, helpers_};
  std::bitset<ascii_size> in_a_pattern_;
  std::map<CharacterSet, std::string> tokens_;
  std::map<std::vector<CharacterSet>, std::string> words_;
};

}  // namespace
}  // namespace abnf

void convert_abnf(Conversion& conversion) {
  abnf::File file = abnf::read_file(conversion);
  conversion.outline.heading = std::move(file.heading);
  abnf::Converter(conversion, abnf::resolve_rules(std::move(file.rules), conversion)).convert();
}

}  // namespace agw::workbench::foreign
