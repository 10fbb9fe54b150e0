#include "workbench/import/antlr/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "workbench/import/antlr/algebra.hpp"
#include "workbench/import/antlr/commands.hpp"
#include "workbench/import/antlr/facts.hpp"
#include "workbench/import/antlr/nesting.hpp"
#include "workbench/import/antlr/open_modes.hpp"
#include "workbench/import/antlr/patterns.hpp"
#include "workbench/import/antlr/recursion.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

bool is_end(const Element& element) {
  return element.kind == Element::Kind::end;
}

/// Makes each `EOF` match nothing.
Element without_ends(Element body) {
  for_each_part(body, [](Element& part) {
    if (is_end(part)) part.kind = Element::Kind::group;
  });
  return simplified(std::move(body));
}

class TokenConverter {
 public:
  TokenConverter(const File& grammar, Vocabulary& vocabulary, Conversion& conversion)
      : vocabulary_(vocabulary),
        conversion_(conversion),
        rules_(grammar.lexer_rules, conversion),
        patterns_(rules_) {
    for (const Name& mode : grammar.modes) rules_.reserve_name(mode.text);
    rules_.reserve_name("main");
    for (const Name& mode : grammar.modes) {
      if (mode.text == "main" && renamed_main_.empty()) renamed_main_ = rules_.fresh_name("main");
    }
  }

  void convert() {
    const std::vector<std::size_t> order = rewrite_rules();
    find_literal_tokens(order);
    std::map<std::size_t, std::vector<Outline::Token>> declarations;
    for (const std::size_t index : order) {
      if (!rules_[index].is_fragment) declarations[index] = declare(rules_[index]);
    }

    for (const Outline::Element& literal : vocabulary_.only_excluded())
      add({.definition = sequence_notation({literal})});
    for (const std::size_t index : order) add_rule(rules_[index], std::move(declarations[index]));
    declare_missing_tokens();
    if (!has_skip_) entered_.insert(std::string(default_mode));
    for (const std::string& mode : entered_) {
      if (!filled_.contains(mode) || (mode == default_mode && !has_skip_))
        add({.definition = "none" + modes_notation({mode}), .keyword = "skip"});
    }
  }

 private:
  /// Gives the rules in the order in which they are to be written.
  std::vector<std::size_t> rewrite_rules() {
    const std::size_t written = rules_.size();
    for (std::size_t index = 0; index < written; ++index)
      rules_[index].body = simplified(std::move(rules_[index].body));
    switch_instead_of_pushing(rules_);
    turn_recursion_into_loops(rules_);
    Replacements replacements = nest_with_modes(rules_);
    const std::size_t first_unrolled = rules_.size();
    unroll_recursion(rules_);
    find_facts(rules_);

    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < written; ++index) {
      order.insert(order.end(), replacements[index].begin(), replacements[index].end());
      order.push_back(index);
    }
    for (std::size_t index = first_unrolled; index < rules_.size(); ++index) order.push_back(index);
    return order;
  }

  std::optional<Outline::Element> literal_of(const Rule& rule) {
    const std::optional<Spelling>& spelling = rules_.facts_of(rule.name.text).spelling;
    if (!spelling) return std::nullopt;
    return vocabulary_.literal(spelling->text, spelling->any_case);
  }

  /// A token is a literal if all the rules that give it spell the same one.
  void find_literal_tokens(const std::vector<std::size_t>& order) {
    for (const std::size_t index : order) {
      const Rule& rule = rules_[index];
      const Effect effect = effect_of(rule);
      if (rule.is_fragment || effect.fate != Effect::Fate::token) continue;
      const std::optional<Outline::Element> literal = literal_of(rule);
      const std::string notation = literal ? sequence_notation({*literal}) : "";
      std::string& known = literals_.emplace(effect.type, notation).first->second;
      if (known != notation) known.clear();
    }
  }

  std::vector<Outline::Token> declare(const Rule& rule) {
    const Effect effect = effect_of(rule);
    std::vector<Outline::Token> declarations;
    for (const std::string& definition : definitions_of(rule, effect)) {
      Outline::Token& token = declarations.emplace_back(Outline::Token{
          .definition = definition + modes_notation(rule.modes) + action_notation(rule, effect)});
      filled_.insert(rule.modes.begin(), rule.modes.end());
      if (effect.fate == Effect::Fate::token) {
        vocabulary_.add_scanned(token.name = effect.type);
        continue;
      }
      has_skip_ = true;
      token.keyword = "skip";
      const bool is_comment = effect.fate == Effect::Fate::hidden && !is_blank(rule.body, 0);
      if (is_comment) token.name = effect.type;
      if (!is_comment && !rule.alternatives.empty()) token.comment = effect.type;
    }
    return declarations;
  }

  std::vector<std::string> definitions_of(const Rule& rule, const Effect& effect) {
    const std::optional<Outline::Element> literal = literal_of(rule);
    if (literal && (effect.fate != Effect::Fate::token ||
                    (!literals_[effect.type].empty() && vocabulary_.claim(*literal, effect.type)))) {
      return {sequence_notation({*literal})};
    }

    const Endings endings = split_endings(rule.body, is_end, rules_);
    std::vector<std::string> definitions;
    for (const Element* ways : {&endings.others, &endings.marked}) {
      const Element body = simplified(without_empty_text(without_ends(*ways), rules_));
      if (body.branches.empty()) continue;
      definitions.push_back(patterns_.pattern(body, rule) + (ways == &endings.marked ? " %not /./s" : ""));
    }
    if (rules_.facts_of(rule.name.text).can_be_empty) {
      conversion_.warn("left-out", rule.name.span,
                       fmt::format("the empty text is left out of what `{}` matches", rule.name.text),
                       "a token takes at least one character: make it optional in the productions");
    }
    return definitions;
  }

  /// Whether it matches only white space, which nobody takes for a comment.
  bool is_blank(const Element& body, std::size_t depth) {
    bool blank = true;
    for_each_part(body, [&](const Element& part) {
      if (part.kind == Element::Kind::name) {
        blank = blank && depth < 2 && is_blank(rules_.named(part.text).body, depth + 1);
        return;
      }
      const auto is_space = [](CharacterRange range) {
        return is_white_space(range.first) && is_white_space(range.last);
      };
      blank = blank && !part.negated && part.kind != Element::Kind::any &&
              std::ranges::all_of(part.ranges, is_space) &&
              (is_end(part) || part.text.find_first_not_of(" \t\r\n\f\v") == part.text.npos);
    });
    return blank;
  }

  std::string mode_notation(const std::string& mode) const {
    return mode == default_mode ? "main" : name_notation(mode == "main" ? renamed_main_ : mode);
  }

  std::string modes_notation(const std::vector<std::string>& modes) const {
    std::string names;
    for (const std::string& mode : modes) extend(names, ", ", mode_notation(mode));
    return names == "main" ? "" : " in " + names;
  }

  std::string action_notation(const Rule& rule, const Effect& effect) {
    if (effect.pops > 1 || effect.pushes.size() > 1) {
      conversion_.warn("left-out", rule.commands.front().name.span, "all but one change of mode is left out",
                       "a token can have one `push`, `pop` or `switch`");
    }
    const std::string more = effect.fate == Effect::Fate::more ? " more" : "";
    if (effect.pushes.empty()) return effect.pops > 0 ? " pop" + more : more;
    entered_.insert(effect.pushes.back());
    return (effect.pops > 0 ? " switch " : " push ") + mode_notation(effect.pushes.back()) + more;
  }

  /// A rule that others call is written once, as a fragment, which its own token then uses.
  void add_rule(const Rule& rule, std::vector<Outline::Token> declarations) {
    if (const std::string* source = patterns_.fragment(rule.name.text)) {
      const std::string pattern = '/' + *source + '/';
      for (Outline::Token& token : declarations) {
        if (token.definition.starts_with(pattern))
          token.definition.replace(1, source->size(), '{' + rule.name.text + '}');
      }
      declarations.insert(declarations.begin(),
                          {.name = rule.name.text, .definition = pattern, .keyword = "fragment"});
    }
    if (declarations.empty()) return;
    declarations.front().comment_above = rule.comment;
    for (const Alternative& alternative : rule.alternatives)
      extend(declarations.front().comment, ": ", alternative.comment);
    for (Outline::Token& token : declarations) add(std::move(token));
  }

  void declare_missing_tokens() {
    std::string mode;
    for (const Name& token : vocabulary_.used()) {
      if (vocabulary_.is_scanned(token.text)) continue;
      conversion_.warn(
          "no-production", token.span,
          fmt::format("no lexer rule gives `{}` to the parser, so it matches nothing", token.text),
          "give it a pattern, or make it with `layout`");
      const bool is_first = mode.empty();
      if (is_first) mode = rules_.fresh_name("Never");
      add({.name = token.text,
           .definition = fmt::format("/{}/ in {}", text_pattern(token.text), mode),
           .comment_above =
               is_first ? "No lexer rule gave these to the parser, and the scanner never enters their mode."
                        : ""});
    }
  }

  void add(Outline::Token token) { conversion_.outline.tokens.push_back(std::move(token)); }

  Vocabulary& vocabulary_;
  Conversion& conversion_;
  LexerRules rules_;
  PatternWriter patterns_;
  std::map<std::string, std::string> literals_;  ///< For each token, its literal in the notation, or nothing.
  std::set<std::string> entered_;                ///< The modes that some rule enters,
  std::set<std::string> filled_;                 ///< and those that have a token or a skip.
  std::string renamed_main_;
  bool has_skip_ = false;
};

}  // namespace

void convert_lexer_rules(const File& grammar, Vocabulary& vocabulary, Conversion& conversion) {
  TokenConverter(grammar, vocabulary, conversion).convert();
}

}  // namespace agw::workbench::foreign::antlr
