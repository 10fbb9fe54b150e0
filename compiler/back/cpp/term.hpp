// C++ expressions with their static types, and the conversions among those.
#pragma once

#include <string>

#include "compiler/back/cpp/spelling.hpp"

namespace agw::compiler::emit {

struct Term {
  enum class Kind {
    computed,
    compound,   ///< Computed, and in need of parentheses beside an operator.
    stored,     ///< An object that lasts to the end of the block, so a reference may be bound to it.
    temporary,  ///< Stored, and read only once, so it may be moved from.
  };

  std::string text;
  std::string type = any_value;
  Kind kind = Kind::computed;

  bool is_stored() const { return kind == Kind::stored || kind == Kind::temporary; }
  /// The text, in parentheses if it needs them.
  std::string enclosed() const { return kind == Kind::compound ? "(" + text + ")" : text; }
};

/// Anything that binds to a `const agw::Value&`.
Term boxed(Term term);
/// Boxed, and moved from where that is allowed.
std::string surrendered(const Term& term);
/// Of exactly that type, and not borrowed.
Term converted(Term term, const std::string& type);
/// Binds to a parameter of that type, with no copy where the term is stored.
std::string argument(const Term& term, const std::string& type);

/// Whether a `definition` is a reference.
bool is_referred_to(const Term& term, const std::string& type);
/// `const agw::Int& name = ...;`. It refers to a stored term, and owns any other.
std::string definition(const std::string& type, const std::string& name, const Term& term);
/// `agw::Int name(...);`, which can be assigned to.
std::string variable_definition(const std::string& type, const std::string& name, const Term& term);

}  // namespace agw::compiler::emit
