#include "compiler/front/typing/type_lattice.hpp"

#include <algorithm>

namespace agw::compiler::typing {

TypeLattice::TypeLattice(TypeTable& types)
    : table(types),
      integer(intern_type(types, TypeKind::integer)),
      rational(intern_type(types, TypeKind::rational)),
      floating(intern_type(types, TypeKind::floating)),
      boolean(intern_type(types, TypeKind::boolean)),
      string(intern_type(types, TypeKind::string)),
      unknown(intern_type(types, TypeKind::unknown)) {}

TypeId TypeLattice::make(TypeKind kind, std::vector<TypeId> arguments) {
  return intern_type(table, kind, std::move(arguments));
}

TypeId TypeLattice::variable(const std::string& name) {
  TypeId& type = variables_[name];
  if (!type) type = table.add({.kind = TypeKind::variable, .name = name});
  return type;
}

bool TypeLattice::mentions(TypeId type, TypeKind part) const {
  const std::vector<TypeId>& arguments = table[type].arguments;
  return kind(type) == part || std::any_of(arguments.begin(), arguments.end(),
                                           [&](TypeId argument) { return mentions(argument, part); });
}

TypeId TypeLattice::without_options(TypeId type) const {
  while (kind(type) == TypeKind::option) type = argument(type);
  return type;
}

std::size_t TypeLattice::size(TypeId type) {
  if (const auto known = sizes_.find(type); known != sizes_.end()) return known->second;
  std::size_t total = 1;
  for (const TypeId argument : table[type].arguments) total += size(argument);
  return sizes_[type] = total;
}

std::string TypeLattice::quoted(TypeId type) const {
  return "`" + type_name(table, type) + "`";
}

bool TypeLattice::same_shape(TypeId left, TypeId right) const {
  const std::size_t arity = table[left].arguments.size();
  return arity > 0 && kind(left) == kind(right) && arity == table[right].arguments.size();
}

TypeId TypeLattice::join(TypeId left, TypeId right) {
  if (left == right || right == unknown) return left;
  if (left == unknown) return right;
  if (left == integer && is_number(right)) return right;
  if (right == integer && is_number(left)) return left;
  if (same_shape(left, right)) return join_arguments(left, right);

  if (kind(right) == TypeKind::option) std::swap(left, right);
  if (kind(left) != TypeKind::option) return {};
  const TypeId content = join(argument(left), right);
  return content ? option_of(content) : TypeId();
}

TypeId TypeLattice::join_arguments(TypeId left, TypeId right) {
  std::vector<TypeId> arguments = table[left].arguments;
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    arguments[position] = join(arguments[position], argument(right, position));
    if (!arguments[position]) return {};
  }
  return make(kind(left), std::move(arguments));
}

void TypeLattice::constrain(TypeId parameter, TypeId given, Substitution& variables) {
  if (kind(parameter) == TypeKind::variable) {
    TypeId& bound = variables.try_emplace(parameter, unknown).first->second;
    if (const TypeId raised = join(bound, given)) bound = raised;
  } else if (same_shape(parameter, given)) {
    for (std::size_t position = 0; position < table[parameter].arguments.size(); ++position) {
      constrain(argument(parameter, position), argument(given, position), variables);
    }
  } else if (kind(parameter) == TypeKind::option) {
    constrain(argument(parameter), given, variables);
  }
}

TypeId TypeLattice::substitute(TypeId type, const Substitution& variables) {
  if (kind(type) == TypeKind::variable) {
    const auto bound = variables.find(type);
    return bound == variables.end() ? unknown : bound->second;
  }
  std::vector<TypeId> arguments = table[type].arguments;
  if (arguments.empty()) return type;
  for (TypeId& argument : arguments) argument = substitute(argument, variables);
  return make(kind(type), std::move(arguments));
}

}  // namespace agw::compiler::typing
