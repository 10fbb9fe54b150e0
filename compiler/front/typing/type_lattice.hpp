// The order in which types widen, and the least type to which two others do.
//
// `unknown` is the least type. It has no values, so it is both the element of `[]` and the type of whatever
// failed or held an error. Values are immutable, so every type is covariant in its arguments. Inference then
// needs no variables to solve: it joins what it has seen (Pierce and Turner 2000).
#pragma once

#include <map>
#include <string>
#include <vector>

#include "agw/detail/value/types.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler::typing {

/// What the type variables of one call stand for.
using Substitution = std::map<TypeId, TypeId>;

class TypeLattice {
 public:
  explicit TypeLattice(TypeTable& types);

  TypeTable& table;
  const TypeId integer, rational, floating, boolean, string, unknown;

  TypeId make(TypeKind kind, std::vector<TypeId> arguments);
  TypeId variable(const std::string& name);
  TypeId list_of(TypeId element) { return make(TypeKind::list, {element}); }
  TypeId option_of(TypeId content) { return make(TypeKind::option, {content}); }

  TypeKind kind(TypeId type) const { return table[type].kind; }
  TypeId argument(TypeId type, std::size_t position = 0) const { return table[type].arguments[position]; }
  bool is_number(TypeId type) const { return type == integer || type == rational || type == floating; }
  bool mentions(TypeId type, TypeKind part) const;
  TypeId without_options(TypeId type) const;
  /// The number of nodes in the type as it is written. Sharing can make that exponential.
  std::size_t size(TypeId type);
  /// Between backticks.
  std::string quoted(TypeId type) const;

  /// Absent if there is none.
  TypeId join(TypeId left, TypeId right);
  bool widens(TypeId from, TypeId to) { return join(from, to) == to; }

  /// Raises the variables of `parameter` so that `argument` widens to it, as far as that is possible.
  void constrain(TypeId parameter, TypeId argument, Substitution& variables);
  /// A variable that nothing has constrained becomes `unknown`.
  TypeId substitute(TypeId type, const Substitution& variables);

 private:
  TypeId join_arguments(TypeId left, TypeId right);
  bool same_shape(TypeId left, TypeId right) const;

  std::map<std::string, TypeId> variables_;
  std::map<TypeId, std::size_t> sizes_;
};

}  // namespace agw::compiler::typing
