#include "workbench/import/antlr/rule_reader.hpp"

#include <fmt/core.h>

#include "workbench/import/antlr/characters.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::size_t most_open_groups = 40;

void warn_of_action(const Conversion& conversion, Span span) {
  conversion.warn("left-out", span, "this action is left out",
                  "to compute values, declare attributes with `syn`, and write their equations");
}

Name read_option_value(Words& words) {
  if (words.at("{")) return {{}, words.skip_code()};
  if (words.at("'")) {
    const Element literal = words.literal();
    return {literal.text, literal.span};
  }
  Name value = words.value("the value of an option");
  while (words.accept(".")) value.text += '.' + words.name("a name").text;
  return value;
}

class RuleReader {
 public:
  RuleReader(Words& words, const Conversion& conversion) : words_(words), conversion_(conversion) {}

  Rule read() {
    rule_.comment = words_.take_comment_above();
    read_head();
    do {
      read_alternative();
    } while (words_.accept("|"));
    words_.expect(";", "end each rule with `;`");
    extend(rule_.alternatives.back().comment, " ", words_.take_comment_beside());
    skip_handlers();
    return std::move(rule_);
  }

 private:
  using Kind = Element::Kind;

  void read_head() {
    while (words_.accept_keyword("public") || words_.accept_keyword("private") ||
           words_.accept_keyword("protected")) {
    }
    rule_.is_fragment = words_.accept_keyword("fragment");
    rule_.name = words_.name("the name of a rule");
    is_lexical_ = is_token_name(rule_.name.text);
    extend(rule_.comment, "\n", words_.take_comment_beside());
    while (read_prequel()) {
    }
    words_.expect(":", "write a rule as `name: alternative | alternative;`");
  }

  /// Reads one of the things that may stand before the colon. False if there is none.
  bool read_prequel() {
    if (words_.at_section("options")) {
      Options options = read_options(words_);
      if (options.contains("caseInsensitive")) rule_.any_case = options["caseInsensitive"].text == "true";
    } else if (words_.at("@")) {
      skip_named_action(words_, conversion_);
    } else if (words_.accept_keyword("throws")) {
      do {
        read_option_value(words_);
      } while (words_.accept(","));
    } else if (!is_lexical_ &&
               (words_.accept_keyword("returns") || words_.accept_keyword("locals") || words_.at("["))) {
      conversion_.warn("left-out", skip_code("["), "these variables are left out",
                       "declare attributes with `syn` and `inh`");
    } else {
      return false;
    }
    return true;
  }

  void skip_handlers() {
    while (words_.accept_keyword("catch")) {
      skip_code("[");
      warn_of_action(conversion_, skip_code("{"));
    }
    if (words_.accept_keyword("finally")) warn_of_action(conversion_, skip_code("{"));
  }

  Span skip_code(std::string_view opening) {
    if (!words_.at(opening)) words_.expected(fmt::format("`{}`", opening), "code must follow this keyword");
    return words_.skip_code();
  }

  void read_alternative() {
    Alternative& alternative = rule_.alternatives.emplace_back();
    alternative.groups_to_the_right = read_element_options()["assoc"].text == "right";
    rule_.body.branches.push_back(read_sequence(0));
    if (!is_lexical_ && words_.accept("#")) alternative.label = words_.name("a label").text;
    if (is_lexical_ && words_.accept("->")) read_commands();
    alternative.comment = words_.take_comment_beside();
  }

  void read_commands() {
    do {
      Command& command = rule_.commands.emplace_back(Command{words_.name("a command")});
      // ANTLR takes `Skip` for `skip`.
      if (char& initial = command.name.text.front(); initial >= 'A' && initial <= 'Z')
        initial = static_cast<char>(initial - 'A' + 'a');
      if (!words_.accept("(")) continue;
      command.argument = words_.value("the command's argument");
      words_.expect(")", "a command has one argument");
    } while (words_.accept(","));
    if (rule_.body.branches.size() > 1 || words_.at("|")) {
      conversion_.fail(rule_.commands.front().name.span,
                       "a command must follow the only alternative of its rule",
                       "put the alternatives in parentheses");
    }
  }

  Options read_element_options() {
    Options options;
    if (!words_.accept("<")) return options;
    do {
      const Name name = read_option_value(words_);
      if (words_.accept("=")) options[name.text] = read_option_value(words_);
    } while (words_.accept(","));
    words_.expect(">", "write options as in `<assoc=right>`");
    return options;
  }

  Sequence read_sequence(std::size_t depth) {
    Sequence sequence;
    for (;;) {
      if (words_.at("{")) {
        skip_action_or_predicate();
      } else if (words_.at_name() || words_.at("'") || words_.at("(") || words_.at("~") || words_.at(".") ||
                 (is_lexical_ && words_.at("["))) {
        sequence.push_back(read_element(depth));
      } else {
        return sequence;
      }
    }
  }

  void skip_action_or_predicate() {
    const Span span = words_.skip_code();
    if (words_.accept("?")) {
      conversion_.warn("left-out", span, "this predicate is left out, so it always holds",
                       "write it as a `require`, or with `~` or `%not`");
    } else {
      warn_of_action(conversion_, span);
    }
    read_element_options();
  }

  Element read_element(std::size_t depth) {
    Element element = read_atom(depth);
    if (element.kind == Kind::name && (words_.accept("=") || words_.accept("+="))) {
      const std::string label = std::move(element.text);
      element = read_atom(depth);
      element.label = label;
    }
    if (element.kind == Kind::name && is_lexical_ && !is_token_name(element.text)) {
      conversion_.fail(element.span,
                       fmt::format("a lexer rule cannot use the parser rule `{}`", element.text),
                       "if a new rule starts here, end the one before with `;`");
    }
    for (const char* mark : {"?", "*", "+"}) {
      if (!element.repetition && words_.accept(mark)) element.repetition = *mark;
    }
    element.lazy = element.repetition && words_.accept("?");
    return element;
  }

  Element read_atom(std::size_t depth) {
    const Span span = words_.next_span();
    if (depth > most_open_groups) {
      conversion_.fail(span, fmt::format("groups nest more than {} deep", most_open_groups),
                       "make a rule of an inner part");
    }
    if (words_.accept("(")) return read_group(span, depth + 1);
    if (words_.accept("~")) return negate(read_atom(depth + 1), span);
    if (is_lexical_ && words_.at("[")) return words_.set();

    Element atom{.kind = Kind::any, .span = span};
    if (words_.at("'")) {
      atom = read_literal_or_range();
    } else if (!words_.accept(".")) {
      Name name = words_.name("an element");
      const bool takes_arguments = !is_lexical_ && !is_token_name(name.text);
      if (takes_arguments && words_.at("["))
        conversion_.warn("left-out", words_.skip_code(), "these arguments are left out",
                         "pass them as inherited attributes");
      atom = {.kind = name.text == "EOF" ? Kind::end : Kind::name, .text = name.text, .span = name.span};
    }
    read_element_options();
    return atom;
  }

  Element read_group(Span opening, std::size_t depth) {
    Element group{.span = opening};
    if (words_.at_section("options")) read_options(words_);
    while (words_.at("@")) skip_named_action(words_, conversion_);
    words_.accept(":");
    do {
      read_element_options();
      group.branches.push_back(read_sequence(depth));
    } while (words_.accept("|"));
    words_.expect(")", "close the group");
    return group;
  }

  Element read_literal_or_range() {
    Element first = words_.literal();
    const bool is_range = words_.accept("..");
    if (!is_lexical_ && (is_range || first.kind != Kind::literal))
      conversion_.fail(first.span, "a parser rule matches tokens, not characters",
                       "make a lexer rule of this");
    if (!is_range) return first;

    if (!words_.at("'")) words_.expected("a literal", "write a range as in `'a'..'z'`");
    const CharacterRange range{bound_of(first), bound_of(words_.literal())};
    if (range.last < range.first)
      conversion_.fail(first.span, "this range runs backwards", "exchange its ends");
    return {.kind = Kind::characters, .ranges = {range}, .span = first.span};
  }

  char32_t bound_of(const Element& literal) const {
    if (literal.kind == Kind::characters) return literal.ranges.front().first;
    const std::optional<char32_t> code = sole_character(literal);
    if (!code)
      conversion_.fail(literal.span, "only a literal of one character can stand here",
                       "write a set, as in `[ab]`");
    return *code;
  }

  Element negate(Element operand, Span span) const {
    const std::vector<Sequence> members = operand.kind == Kind::group && !operand.negated
                                              ? std::move(operand.branches)
                                              : std::vector<Sequence>{{std::move(operand)}};
    Element set{.kind = is_lexical_ ? Kind::characters : Kind::group, .negated = true, .span = span};
    for (const Sequence& member : members) {
      if (member.size() != 1 || !can_be_negated(member[0])) {
        conversion_.fail(
            member.empty() ? span : member[0].span,
            fmt::format("`~` takes only single {}", is_lexical_ ? "characters and sets" : "tokens"),
            "list them, as in `~('a' | 'b')`");
      }
      if (!is_lexical_) {
        set.branches.push_back(member);
      } else if (member[0].kind == Kind::literal) {
        set.ranges.push_back({bound_of(member[0]), bound_of(member[0])});
      } else {
        set.ranges.insert(set.ranges.end(), member[0].ranges.begin(), member[0].ranges.end());
        set.text += member[0].text;
      }
    }
    return set;
  }

  bool can_be_negated(const Element& member) const {
    if (member.repetition || member.negated) return false;
    if (member.kind == Kind::literal || member.kind == Kind::characters) return true;
    return !is_lexical_ &&
           (member.kind == Kind::end || (member.kind == Kind::name && is_token_name(member.text)));
  }

  Words& words_;
  const Conversion& conversion_;
  Rule rule_;
  bool is_lexical_ = false;
};

}  // namespace

Options read_options(Words& words) {
  Options options;
  words.accept("options");
  for (words.accept("{"); !words.accept("}");) {
    const Name name = words.name("the name of an option");
    words.expect("=", "write an option as `name = value;`");
    options[name.text] = read_option_value(words);
    words.expect(";", "write an option as `name = value;`");
  }
  return options;
}

void skip_named_action(Words& words, const Conversion& conversion) {
  const Span span = words.next_span();
  words.accept("@");
  do {
    words.name("the name of an action");
  } while (words.accept("::"));
  if (!words.at("{")) words.expected("`{`", "write an action as in `@members { ... }`");
  words.skip_code();
  warn_of_action(conversion, span);
}

Rule read_rule(Words& words, const Conversion& conversion) {
  return RuleReader(words, conversion).read();
}

}  // namespace agw::workbench::foreign::antlr
