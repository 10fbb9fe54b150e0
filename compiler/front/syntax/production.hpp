// Productions as they are written: alternatives, their elements, and their blocks.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "compiler/front/syntax/expression.hpp"

namespace agw::compiler::syntax {

/// `attribute = value;`, `self.attribute = value;` or `child.attribute = value;`
struct Equation {
  std::optional<Name> child;  ///< Absent for `self`.
  Name attribute;
  ExpressionPtr value;
  bool adds = false;       ///< It has `+=`.
  bool overrides = false;  ///< It begins with `override`.
};

/// `let pattern: type = value;`
struct Let {
  Pattern pattern;
  std::shared_ptr<const Type> type;  ///< May be null.
  ExpressionPtr value;
};

/// `require principle: condition else message at place;`
struct Require {
  std::optional<Name> principle;
  ExpressionPtr condition;
  ExpressionPtr message;  ///< May be null.
  ExpressionPtr place;    ///< May be null.
};

/// `error message at place for pattern in list if test;` or the same with `warning`.
struct Report {
  bool is_error = true;
  ExpressionPtr message;
  ExpressionPtr place;  ///< May be null.
  std::vector<Clause> clauses;
};

struct Statement {
  Span span;
  std::variant<Equation, Let, Require, Report> node;
};

struct Block {
  Span span;
  std::vector<Statement> statements;
};

/// A name, or a literal token.
struct Symbol {
  enum class Kind {
    name,
    literal,           ///< `"select"`
    caseless_literal,  ///< `"select"i`
  };

  Span span;
  Kind kind = Kind::name;
  std::string text;

  bool is_literal() const { return kind != Kind::name; }
};

struct Alternative;

/// `( a | b )`
struct Group {
  std::vector<Alternative> branches;  ///< At least one.
};

/// `%error`
struct ErrorSymbol {};

enum class Repetition { once, optional, zero_or_more, one_or_more };

/// `~ ^label:atom* %sep separator`
struct Element {
  Span span;              ///< All of it but the `~`.
  bool adjacent = false;  ///< A `~` stands before it. Never so for the first of an alternative.
  bool head = false;
  std::optional<Name> label;
  std::variant<Symbol, Group, ErrorSymbol> atom;
  Repetition repetition = Repetition::once;
  bool lazy = false;                ///< `*?` or `+?`
  std::optional<Symbol> separator;  ///< Only with `*` and `+`.
};

/// An alternative of a production, or a branch of a group.
struct Alternative {
  Span span;  ///< Without the block. An empty one is at the `->`, `|` or `(` before it.
  std::vector<Element> elements;
  std::vector<Symbol> not_followed_by;  ///< `%not`
  std::optional<Symbol> precedence;     ///< `%prec` or `%level`
  bool level_on_both_sides = false;     ///< It is `%level`.
  std::optional<Name> name;             ///< `%as`
  std::optional<Block> block;
  std::optional<Span> at_end;  ///< `%end`
};

struct Production {
  Span span;
  Name left;
  std::vector<Alternative> alternatives;  ///< At least one.
};

}  // namespace agw::compiler::syntax
