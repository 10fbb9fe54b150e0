#include "compiler/front/typing/type_lattice.hpp"

#include <algorithm>

#include "compiler/forms/expression/node_types.hpp"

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
  if (table[type].arguments.empty()) return 1;
  if (const auto known = sizes_.find(type); known != sizes_.end()) return known->second;
  std::size_t total = 1;
  for (const TypeId argument : table[type].arguments) total += size(argument);
  return sizes_[type] = total;
}

bool TypeLattice::is_open(TypeId type) {
  if (table[type].arguments.empty()) return kind(type) == TypeKind::variable;
  if (const auto known = is_open_.find(type); known != is_open_.end()) return known->second;
  const bool is_any_open =
      std::ranges::any_of(table[type].arguments, [&](TypeId part) { return is_open(part); });
  return is_open_[type] = is_any_open;
}

std::string TypeLattice::quoted(TypeId type) const {
  return "`" + type_name(table, type) + "`";
}

bool TypeLattice::same_shape(TypeId left, TypeId right) const {
  const std::size_t arity = table[left].arguments.size();
  if (arity == 0 || kind(left) != kind(right) || arity != table[right].arguments.size()) return false;
  return kind(left) != TypeKind::data || origin(left) == origin(right) ||
         (is_function(left) && is_function(right));
}

TypeId TypeLattice::join(TypeId left, TypeId right) {
  if (left == right || right == unknown) return left;
  if (left == unknown) return right;
  if (left == integer && is_number(right)) return right;
  if (right == integer && is_number(left)) return left;
  if (same_shape(left, right)) return join_arguments(left, right);
  if (kind(left) == TypeKind::node && kind(right) == TypeKind::node) {
    std::set<std::string> symbols = symbols_of_node(table[left]);
    std::set<std::string> others = symbols_of_node(table[right]);
    if (symbols.empty() || others.empty()) return symbols.empty() ? left : right;
    symbols.merge(others);
    return node_type(table, symbols);
  }

  if (kind(right) == TypeKind::option) std::swap(left, right);
  if (kind(left) != TypeKind::option) return {};
  const TypeId content = join(argument(left), right);
  return content ? option_of(content) : TypeId();
}

TypeId TypeLattice::join_arguments(TypeId left, TypeId right) {
  std::vector<TypeId> arguments = table[left].arguments;
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    const TypeId one = arguments[position];
    const TypeId other = argument(right, position);
    const TypeId joined = join(one, other);
    if (!joined) return {};
    if (role(left, position) != Role::parameter) {
      arguments[position] = joined;
    } else if (is_function(left) && (joined == one || joined == other)) {
      arguments[position] = joined == one ? other : one;  // Both functions take the narrower type.
    } else if (one != other) {
      return {};
    }
  }
  return with_arguments(left, std::move(arguments));
}

void TypeLattice::constrain(TypeId parameter, TypeId given, Substitution& variables) {
  if (kind(parameter) == TypeKind::variable) {
    TypeId& bound = variables.try_emplace(parameter, unknown).first->second;
    if (const TypeId raised = join(bound, given)) bound = raised;
  } else if (same_shape(parameter, given)) {
    // What a function takes is no lower bound.
    const std::size_t count = table[parameter].arguments.size();
    for (std::size_t position = is_function(parameter) ? count - 1 : 0; position < count; ++position) {
      constrain(argument(parameter, position), argument(given, position), variables);
    }
  } else if (kind(parameter) == TypeKind::option) {
    constrain(argument(parameter), given, variables);
  }
}

void TypeLattice::suggest(TypeId declared, TypeId given, Substitution& variables) {
  if (kind(declared) == TypeKind::variable) {
    TypeId& known = variables.try_emplace(declared, unknown).first->second;
    known = completed(known, given);
  } else if (same_shape(declared, given)) {
    for (std::size_t position = 0; position < table[declared].arguments.size(); ++position)
      suggest(argument(declared, position), argument(given, position), variables);
  } else if (kind(declared) == TypeKind::option) {
    suggest(argument(declared), given, variables);
  } else if (kind(given) == TypeKind::option) {
    suggest(declared, argument(given), variables);
  }
}

/// What a function takes stays as it is, so that `partial` widens to the result.
TypeId TypeLattice::completed(TypeId partial, TypeId given) {
  if (partial == unknown) return given;
  if (!same_shape(partial, given))
    return kind(given) == TypeKind::option ? completed(partial, argument(given)) : partial;
  std::vector<TypeId> arguments = table[partial].arguments;
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    if (role(partial, position) != Role::parameter)
      arguments[position] = completed(arguments[position], argument(given, position));
  }
  return with_arguments(partial, std::move(arguments));
}

TypeId TypeLattice::substitute(TypeId type, const Substitution& variables) {
  if (!is_open(type)) return type;
  if (kind(type) == TypeKind::variable) {
    const auto bound = variables.find(type);
    return bound == variables.end() ? unknown : bound->second;
  }
  std::vector<TypeId> arguments = table[type].arguments;
  for (TypeId& argument : arguments) argument = substitute(argument, variables);
  return with_arguments(type, std::move(arguments));
}

}  // namespace agw::compiler::typing
