// The order in which types widen, and the least type to which two others do.
//
// `unknown` is the least type. It has no values, so it is both the element of `[]` and the type of whatever
// failed or held an error. Values are immutable, so a type is covariant in its arguments, unless they
// stand for the parameter of a function. Inference then needs no variables to solve: it joins what it has
// seen (Pierce and Turner 2000).
//
// A function type, and each instance of a generic type, is a data type of its own that has arguments.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "agw/detail/value/types.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler::typing {

/// What the type variables of one call stand for.
using Substitution = std::map<TypeId, TypeId>;

/// What the values of a type do with those of one of its arguments. A later role includes the earlier ones.
enum class Role : std::uint8_t {
  content,
  result,     ///< They may hold functions that give such values.
  parameter,  ///< They may hold functions that take them.
};

/// The limits on the parts of one type, on the instances of generic types or functions, and on a chain of
/// instances that are each made for the one before.
inline constexpr std::size_t largest_type = 2000;
inline constexpr std::size_t most_instances = 10'000;
inline constexpr std::size_t most_generations = 200;

class TypeLattice {
 public:
  explicit TypeLattice(TypeTable& types);

  TypeTable& table;
  const TypeId integer, rational, floating, boolean, string, unknown;

  TypeId make(TypeKind kind, std::vector<TypeId> arguments);
  TypeId variable(const std::string& name);
  TypeId list_of(TypeId element) { return make(TypeKind::list, {element}); }
  TypeId option_of(TypeId content) { return make(TypeKind::option, {content}); }

  TypeId function(std::vector<TypeId> parameters, TypeId result);
  bool is_function(TypeId type) const;
  std::vector<TypeId> parameters_of(TypeId function) const;
  TypeId result_of(TypeId function) const { return table[function].arguments.back(); }

  /// Gives the type as its declaration sees it, `Tree<T>`, to which the caller adds the constructors.
  TypeId declare_generic(const std::string& name, std::vector<TypeId> variables);
  /// Once all have their constructors. From then on, so does every instance.
  void complete_generics();
  /// `Tree<T>` for `Tree<int>`, and any other type itself.
  TypeId origin(TypeId type) const;
  /// What the variables of the origin stand for.
  Substitution arguments_of(TypeId instance) const;
  TypeId with_arguments(TypeId type, std::vector<TypeId> arguments);
  /// The generic type whose instances have passed a limit, if any. Some of their fields are then `unknown`.
  TypeId runaway() const { return runaway_; }

  Role role(TypeId type, std::size_t position) const;
  /// Whether it is a function type, or has one among its arguments or in a generic type's use of them.
  bool holds_functions(TypeId type) const;
  /// Whether one of those functions has `unknown` in a parameter.
  bool takes_unknown(TypeId type) const;
  /// Whether it mentions a variable.
  bool is_open(TypeId type);
  /// Whether they differ only in their arguments, of which they have some.
  bool same_shape(TypeId left, TypeId right) const;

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
  /// Where a variable of `declared` is `unknown`, wholly or in part, takes that part from `given`.
  void suggest(TypeId declared, TypeId given, Substitution& variables);
  /// A variable that nothing has constrained becomes `unknown`.
  TypeId substitute(TypeId type, const Substitution& variables);

 private:
  struct Generic {
    std::string name;
    std::vector<Role> roles;
  };

  TypeId join_arguments(TypeId left, TypeId right);
  TypeId completed(TypeId partial, TypeId given);
  /// Of a function type, `generic` is absent.
  TypeId instance(TypeId generic, std::vector<TypeId> arguments);
  void fill_instances();
  bool raise_roles(TypeId generic, TypeId part, Role around);

  std::map<std::string, TypeId> variables_;
  std::map<TypeId, std::size_t> sizes_;
  std::map<TypeId, bool> is_open_;

  std::map<TypeId, Generic> generics_;
  std::map<TypeId, TypeId> origins_;
  std::map<std::pair<TypeId, std::vector<TypeId>>, TypeId> instances_;
  std::vector<std::pair<TypeId, std::size_t>>
      unfilled_;                ///< Instances without constructors, and their generations.
  std::size_t generation_ = 0;  ///< That of the instance that is being filled, or 0.
  bool are_generics_complete_ = false;
  TypeId runaway_;
};

}  // namespace agw::compiler::typing
