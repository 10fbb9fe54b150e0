// The patterns of `match`, `let` and `for`, as they are written.
#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "compiler/front/syntax/constant.hpp"
#include "compiler/front/syntax/name.hpp"

namespace agw::compiler::syntax {

struct Pattern;
using PatternPtr = std::shared_ptr<const Pattern>;

/// `_`
struct WildcardPattern {};

/// A new variable, or a constructor without fields: the syntax cannot tell.
struct NamePattern {
  Name name;
};

/// `pattern` or `field: pattern`
struct FieldPattern {
  std::optional<Name> name;
  PatternPtr pattern;
};

/// `Add(a, _)`, `Add(left: a, ..)`, and also `some(x)`.
struct ConstructorPattern {
  Name name;
  std::vector<FieldPattern> fields;
  bool has_rest = false;  ///< It ends in `..`.
};

/// `(a, b)`: two or more elements.
struct TuplePattern {
  std::vector<Pattern> elements;
};

/// `[before, ..rest, after]`. Without `..`, every element is in `before`.
struct ListPattern {
  std::vector<Pattern> before;
  PatternPtr rest;  ///< Null without `..`; else a NamePattern, or a WildcardPattern for `..` and `.._`.
  std::vector<Pattern> after;
};

/// `A | B`: two or more alternatives.
struct OrPattern {
  std::vector<Pattern> alternatives;
};

struct Pattern {
  Span span;
  std::variant<WildcardPattern, NamePattern, IntLiteral, FloatLiteral, StringLiteral, BoolLiteral,
               NoneLiteral, ConstructorPattern, TuplePattern, ListPattern, OrPattern>
      node;
};

}  // namespace agw::compiler::syntax
