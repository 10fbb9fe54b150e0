#include "compiler/back/cpp/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/back/cpp/text.hpp"
#include "compiler/forms/expression/function_values.hpp"

namespace agw::compiler::emit {
namespace {

/// What a generated source calls `agw::detail`. It hides a type of that name, which is therefore written in
/// full.
constexpr std::string_view runtime_alias = "rt";

/// The interface's own classes, the members that a data type inherits, and the fixed names of the evaluator.
Names fixed_names() {
  return Names({"Parser", "Result", "Reading", "Externs", "Constructors", "is", "as", "visit", "make",
                "frame", "context", "trampoline", "constant", "tables", "evaluator", "stack_loop",
                "table_numbers", "table_text"});
}

/// Whether no variable and no `unknown` is among its arguments. No other instance gets a class.
bool is_concrete(const TypeTable& types, TypeId type) {
  return types[type].kind != TypeKind::variable && types[type].kind != TypeKind::unknown &&
         std::ranges::all_of(types[type].arguments, [&](TypeId part) { return is_concrete(types, part); });
}

/// `Pair_int_list_string` for `Pair<int, list<string>>`, and `fun_int_to_bool` for `fun(int): bool`.
std::string class_name(const TypeTable& types, TypeId id) {
  const Type& type = types[id];
  std::string name = type_name(types, id);
  if (type.arguments.empty()) return name;
  if (type.kind == TypeKind::option) return class_name(types, type.arguments.front()) + "_option";
  name = type.kind == TypeKind::tuple ? "tuple" : name.substr(0, name.find_first_of("<("));
  for (const TypeId& argument : type.arguments) {
    const bool is_result = is_function_type(type) && &argument == &type.arguments.back();
    name.append(is_result ? "_to_" : "_").append(class_name(types, argument));
  }
  return name;
}

}  // namespace

Spelling::Spelling(const Program& program, std::string_view grammar_name)
    : namespace_(namespace_identifier(grammar_name)), names_(fixed_names()) {
  const TypeTable& types = program.types;
  std::vector<TypeId> named;
  std::vector<std::string> names;
  for (const TypeId type : types.ids()) {
    if (types[type].kind != TypeKind::data && types[type].kind != TypeKind::external) continue;
    if (!is_concrete(types, type)) continue;
    named.push_back(type);
    names.push_back(class_name(types, type));
  }
  names = names_.claim_all(names);
  // After the types, whose names are public and so do not give way to it.
  if (std::ranges::count(names, runtime_alias) == 0) names_.claim(runtime_alias);
  views_ = names_.claim("syntax");

  declared_.resize(types.size());
  for (std::size_t position = 0; position < names.size(); ++position) {
    declared_[named[position]] = names[position];
    if (types[named[position]].kind == TypeKind::data) {
      data_types_.push_back(named[position]);
    } else {
      extern_structs_.push_back(names[position]);
    }
  }
  for (const TypeId type : types.ids()) {
    plain_.add(spell(types, type, false));
    qualified_.add(spell(types, type, true));
  }

  for (const Function& function : program.externs) externs_.push_back(function.name);
  externs_ = Names({"Externs"}).claim_all(externs_);
}

std::string Spelling::spell(const TypeTable& types, TypeId type, bool qualified) const {
  const std::string qualifier = qualified || declared_[type] == runtime_alias ? "::" + namespace_ + "::" : "";
  const auto instance = [&](std::string_view name) {
    std::vector<std::string> arguments;
    for (const TypeId argument : types[type].arguments)
      arguments.push_back(spell(types, argument, qualified));
    return arguments.empty() ? any_value : fmt::format("agw::{}<{}>", name, joined(arguments));
  };
  switch (types[type].kind) {
    case TypeKind::integer:
      return "agw::Int";
    case TypeKind::rational:
      return "agw::Rat";
    case TypeKind::floating:
      return "double";
    case TypeKind::boolean:
      return "bool";
    case TypeKind::string:
      return "agw::String";
    case TypeKind::list:
      return instance("List");
    case TypeKind::set:
      return instance("Set");
    case TypeKind::map:
      return instance("Map");
    case TypeKind::tuple:
      return instance("Tuple");
    case TypeKind::option:
      return instance("Option");
    case TypeKind::data:
      return declared_[type].empty() ? any_value : qualifier + declared_[type];
    case TypeKind::external:
      return fmt::format("agw::Extern<{}{}>", qualifier, declared_[type]);
    case TypeKind::node:
      return "agw::NodeReference";
    default:
      return any_value;
  }
}

bool is_built_in(std::string_view cpp_type) {
  return cpp_type == "bool" || cpp_type == "double";
}

std::string parameter_type(std::string_view cpp_type) {
  return is_built_in(cpp_type) ? std::string(cpp_type) : fmt::format("const {}&", cpp_type);
}

}  // namespace agw::compiler::emit
