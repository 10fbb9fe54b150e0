#include "agw/detail/value/types.hpp"

namespace agw::detail {
namespace {

std::string argument_names(const TypeTable& types, const Type& type) {
  std::string names;
  for (const TypeId argument : type.arguments) {
    if (!names.empty()) names += ", ";
    names += type_name(types, argument);
  }
  return names;
}

}  // namespace

TypeId intern_type(TypeTable& types, TypeKind kind, std::vector<TypeId> arguments) {
  for (const TypeId id : types.ids()) {
    if (types[id].kind == kind && types[id].arguments == arguments) return id;
  }
  return types.add({.kind = kind, .arguments = std::move(arguments)});
}

std::string type_name(const TypeTable& types, TypeId id) {
  const Type& type = types[id];
  switch (type.kind) {
    case TypeKind::integer:
      return "int";
    case TypeKind::rational:
      return "rat";
    case TypeKind::floating:
      return "float";
    case TypeKind::boolean:
      return "bool";
    case TypeKind::string:
      return "string";
    case TypeKind::list:
      return "list<" + argument_names(types, type) + ">";
    case TypeKind::set:
      return "set<" + argument_names(types, type) + ">";
    case TypeKind::map:
      return "map<" + argument_names(types, type) + ">";
    case TypeKind::tuple:
      return std::string("(").append(argument_names(types, type)).append(")");
    case TypeKind::option:
      // A `?` after a function type would belong to its result.
      return types[type.arguments.front()].name.starts_with("fun(") ? '(' + argument_names(types, type) + ")?"
                                                                    : argument_names(types, type) + "?";
    case TypeKind::data:
    case TypeKind::external:
    case TypeKind::variable:
    case TypeKind::node:
      return type.name;
    case TypeKind::unknown:
      break;
  }
  return "_";
}

}  // namespace agw::detail
