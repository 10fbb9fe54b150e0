// Patterns, checked against the type of the value that they take apart.
#pragma once

#include <optional>
#include <vector>

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

struct Pattern {
  enum class Kind : std::uint8_t {
    any,
    literal,       ///< `value`.
    record,        ///< A constructor, a tuple, an option or a bool: `tag`, and a part for each member.
    list,          ///< A part for each element, and one at `rest` for a run of any length.
    alternatives,  ///< Its parts bind the same variables.
  };

  Kind kind = Kind::any;
  TypeId type;
  std::optional<Local> variable;  ///< Only of `any`.
  Value value;
  std::uint32_t tag = 0;
  std::vector<Pattern> parts;
  std::optional<std::size_t> rest;

  /// Of a list: the least length that it fits.
  std::size_t least_length() const { return parts.size() - (rest ? 1 : 0); }
};

struct CheckedPattern {
  Pattern root;
  Span span;
  std::vector<Local> variables;
  /// False where it has an error or meets the type `unknown`. What it covers is then not known.
  bool is_exact = true;
};

CheckedPattern check_pattern(Environment& environment, const syntax::Pattern& pattern, TypeId type,
                             bool from_stdlib);

/// The names in a pattern that are variables and not constructors, each once.
std::vector<syntax::Name> pattern_variables(Environment& environment, const syntax::Pattern& pattern,
                                            bool from_stdlib);

/// The number of constructors of a type whose patterns are records, and the members of one of them.
std::size_t tag_count(const TypeTable& types, TypeId type);
std::vector<TypeId> member_types(const TypeTable& types, TypeId type, std::uint32_t tag);

}  // namespace agw::compiler::typing
