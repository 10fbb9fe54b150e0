// A grammar as it is to be written to an `.ag` file: names, literals and comments, with nothing resolved.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace agw::workbench {

struct Outline {
  /// Text with no comment markers. It may have several lines.
  using Comment = std::string;

  struct Element;
  using Sequence = std::vector<Element>;

  /// Whoever makes groups bounds their depth, so recursion over them is safe.
  struct Element {
    enum class Kind { name, literal, group, error, end };

    Kind kind = Kind::name;
    std::string text;                ///< With no quotes or backticks.
    std::vector<Sequence> branches;  ///< Of a group.
    char repetition = 0;             ///< `?`, `*`, `+` or none.
    std::string label;
    bool lazy = false;      ///< Of `*` or `+`.
    bool any_case = false;  ///< Of a literal.
    Sequence separator;     ///< At most one.

    static Element name(std::string text) { return {Kind::name, std::move(text)}; }
    static Element literal(std::string text) { return {Kind::literal, std::move(text)}; }
    static Element group(std::vector<Sequence> branches) { return {Kind::group, {}, std::move(branches)}; }
    static Element error() { return {Kind::error}; }
    static Element end() { return {Kind::end}; }
  };

  struct Alternative {
    Sequence elements;
    std::optional<Element> precedence;
    std::string
        block;  ///< The statements, in the language's syntax. After a `declaration`, on several lines.
    Comment comment;
    std::string level;  ///< After `%level`.
    std::string name;   ///< After `%as`.
  };

  struct Level {
    std::string associativity;
    std::vector<Element> symbols;
    Comment comment;
  };

  struct Rule {
    std::string name;
    std::vector<Alternative> alternatives;  ///< At least one.
    Comment comment;
    bool is_lexicon = false;  ///< Each alternative has only literals, to be written as words of a `lexicon`.
    std::vector<Level> levels;  ///< Those that only this rule uses. They are written above it.
    std::string declaration;  ///< One that only this rule uses, in the language's syntax. It may be broken at
                              ///< its line ends.
  };

  struct Token {
    std::string name;        ///< May be empty.
    std::string definition;  ///< A literal or a pattern, in the language's syntax.
    Comment comment;
    std::string keyword = "token";  ///< Or `skip` or `fragment`.
    Comment comment_above;
  };

  /// Any other declaration, in the language's syntax. A long one is broken at its spaces.
  struct Declaration {
    std::string text;
    Comment comment;
    bool verbatim = false;  ///< It is never broken, because it holds a pattern.
  };

  Comment heading;
  std::string name;  ///< May be empty.
  std::string start;
  std::vector<Declaration> declarations;
  std::vector<Token> tokens;
  std::vector<Level> levels;
  std::vector<Rule> rules;
  bool tokens_come_last = false;
};

}  // namespace agw::workbench
