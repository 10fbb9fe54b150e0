// An ANTLR 4 grammar as it is written, without its actions.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/base/text/unicode.hpp"
#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::antlr {

struct Element;
using Sequence = std::vector<Element>;

/// A part of a parser rule or of a lexer rule. Its depth is bounded, so recursion over it is safe.
struct Element {
  /// A group with no branches matches nothing. `end` is `EOF`.
  enum class Kind { group, name, literal, characters, any, end };

  Kind kind = Kind::group;
  std::string text;  ///< A name, the text of a literal, or the `\p{...}` of a set of characters.
  std::vector<CharacterRange> ranges;  ///< Of a set, in the written order.
  std::vector<Sequence> branches;
  bool negated = false;  ///< Of a set of characters, or of a group of tokens.
  char repetition = 0;   ///< `?`, `*`, `+` or none.
  bool lazy = false;
  std::string label;
  Span span;

  /// Whether it is this rule's name, and nothing more.
  bool is_call_of(const std::string& rule) const { return kind == Kind::name && !repetition && text == rule; }
  static Element group(std::vector<Sequence> branches) { return {.branches = std::move(branches)}; }
};

/// Calls `visit` for an element and for all that it holds.
template <class Whole, class Visit>
void for_each_part(Whole& element, const Visit& visit) {
  visit(element);
  for (auto& branch : element.branches) {
    for (auto& part : branch) for_each_part(part, visit);
  }
}

/// What is written about one branch of a rule's body.
struct Alternative {
  std::string label;
  bool groups_to_the_right = false;
  std::string comment;
};

/// One of the commands after `->`.
struct Command {
  Name name;
  Name argument;
};

inline constexpr std::string_view default_mode = "DEFAULT_MODE";

struct Rule {
  Name name;
  Element body;                           ///< A group.
  std::vector<Alternative> alternatives;  ///< One for each branch of the body, as it was read.
  std::string comment;

  // Of a lexer rule:
  bool is_fragment = false;
  std::vector<std::string> modes;
  std::vector<Command> commands;
  std::optional<bool> any_case;
  std::size_t unrolled = 0;  ///< Unless 0, its recursion has been written out to this depth.
};

struct File {
  enum class Kind { combined, lexer, parser };

  Kind kind = Kind::combined;
  Name name;
  std::string heading;
  Name vocabulary;  ///< The option `tokenVocab`.
  bool any_case = false;
  std::vector<Name> imports;
  std::vector<Name> declared_tokens;
  std::vector<Name> modes;
  std::vector<Rule> parser_rules;
  std::vector<Rule> lexer_rules;
};

/// Whether it starts with a capital letter.
bool is_token_name(const std::string& name);

}  // namespace agw::workbench::foreign::antlr
