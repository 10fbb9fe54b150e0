#include "compiler/front/typing/declare_types.hpp"

#include <fmt/core.h>

#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

struct BuiltinType {
  TypeKind kind;
  std::size_t arity;
  const char* example;
};

const std::map<std::string, BuiltinType> builtin_types = {
    {"int", {TypeKind::integer, 0, "int"}},      {"rat", {TypeKind::rational, 0, "rat"}},
    {"float", {TypeKind::floating, 0, "float"}}, {"bool", {TypeKind::boolean, 0, "bool"}},
    {"string", {TypeKind::string, 0, "string"}}, {"list", {TypeKind::list, 1, "list<int>"}},
    {"set", {TypeKind::set, 1, "set<string>"}},  {"map", {TypeKind::map, 2, "map<string, int>"}},
};

/// What other languages call our types.
const std::map<std::string, std::string> foreign_names = {
    {"integer", "int"},    {"long", "int"},      {"double", "float"},   {"real", "float"},
    {"rational", "rat"},   {"boolean", "bool"},  {"str", "string"},     {"char", "string"},
    {"vector", "list<T>"}, {"array", "list<T>"}, {"dict", "map<K, V>"}, {"option", "T?"},
    {"optional", "T?"},    {"tuple", "(A, B)"},
};

std::vector<std::string> all_type_names(const Environment& environment, const TypeVariables& variables) {
  std::vector<std::string> names = names_in(variables);
  for (const std::string& name : names_in(environment.type_names)) names.push_back(name);
  for (const auto& entry : builtin_types) names.push_back(entry.first);
  return names;
}

void report_undefined(Environment& environment, const syntax::Name& name, const TypeVariables& variables) {
  Diagnostic& error = environment.diagnostics.error("undefined-type", name.span,
                                                    fmt::format("there is no type `{}`", name.text));
  if (const auto foreign = foreign_names.find(name.text); foreign != foreign_names.end()) {
    error.help(fmt::format("write `{}`", foreign->second));
  } else if (const auto found = environment.constructors.find(name.text);
             found != environment.constructors.end()) {
    error.help(fmt::format("`{}` is a constructor of the type {}", name.text,
                           environment.types.quoted(found->second.front().type)));
  } else {
    error.help(suggest_or(name.text, all_type_names(environment, variables),
                          fmt::format("declare it: `type {} = ...;`", name.text)));
  }
}

TypeId resolve_alias(Environment& environment, NamedType& alias, const syntax::Name& use) {
  if (alias.progress == Progress::done) return alias.type;
  if (alias.progress == Progress::started) {
    environment.diagnostics
        .error("circular-alias", use.span, fmt::format("the alias `{}` is defined by itself", use.text))
        .note(alias.span, "it is declared here")
        .help(fmt::format("a recursive type needs a constructor: `type {0} = {0}(field: ...);`", use.text));
    return environment.types.unknown;
  }
  if (environment.depth > syntax::max_depth) {
    environment.diagnostics
        .error("too-deep", use.span,
               fmt::format("this chain of aliases is more than {} deep", syntax::max_depth))
        .help("no option raises this limit; name the type at its end directly");
    return environment.types.unknown;
  }
  alias.progress = Progress::started;
  alias.type = resolve_type(environment, *alias.declaration->alias, alias.is_stdlib, alias.variables);
  alias.progress = Progress::done;
  return alias.type;
}

/// The variables of a generic type, in their order.
std::vector<TypeId> variables_of(const NamedType& named) {
  std::vector<TypeId> variables;
  if (!named.declaration) return variables;
  for (const syntax::Name& name : named.declaration->type_parameters)
    variables.push_back(named.variables.at(name.text));
  return variables;
}

/// `Pair<int, int>` for a `Pair` of two variables.
std::string example_of(const std::string& name, std::size_t arity) {
  std::string example = name;
  for (std::size_t position = 0; position < arity; ++position) example += position == 0 ? "<int" : ", int";
  return arity == 0 ? example : example + ">";
}

TypeId instantiate(Environment& environment, NamedType& named, const syntax::Name& use,
                   const std::vector<TypeId>& arguments) {
  const TypeId generic = resolve_alias(environment, named, use);
  Substitution given;
  for (const TypeId variable : variables_of(named)) given.emplace(variable, arguments[given.size()]);
  return environment.types.substitute(generic, given);
}

TypeId resolve_named(Environment& environment, const syntax::Type& type, std::vector<TypeId> arguments,
                     bool from_stdlib, const TypeVariables& variables) {
  const std::string& name = type.name.text;
  const auto has_arity = [&](std::size_t arity, const std::string& example) {
    if (arguments.size() == arity) return true;
    environment.diagnostics
        .error("type-arguments", type.span,
               fmt::format("`{}` takes {}, not {}", name, counted(arity, "type argument"), arguments.size()))
        .help(fmt::format("write it as in `{}`", example));
    return false;
  };

  if (const auto variable = variables.find(name); variable != variables.end()) {
    if (environment.index) environment.index->refer_to_type_parameter(type.name);
    if (has_arity(0, name)) return variable->second;
  } else if (const auto builtin = builtin_types.find(name); builtin != builtin_types.end()) {
    if (has_arity(builtin->second.arity, builtin->second.example)) {
      return environment.types.make(builtin->second.kind, std::move(arguments));
    }
  } else if (NamedType* named = environment.type_names.find(name, from_stdlib)) {
    if (named->is_stdlib && !from_stdlib && environment.gaps.overrides(NameKind::type, type.name))
      return environment.types.unknown;
    environment.index_use(type.name, named->span);
    const std::size_t arity = variables_of(*named).size();
    if (has_arity(arity, example_of(name, arity)))
      return instantiate(environment, *named, type.name, arguments);
  } else if (!environment.gaps.accounts_for(NameKind::type, type.name)) {
    report_undefined(environment, type.name, variables);
  }
  return environment.types.unknown;
}

/// Null after an error.
NamedType* add_name(Environment& environment, const syntax::Name& name, bool is_stdlib,
                    bool is_generic = false) {
  if (builtin_types.contains(name.text) || (is_generic && name.text.starts_with("fun("))) {
    environment.diagnostics
        .error("reserved-name", name.span, fmt::format("`{}` is a built-in type", name.text))
        .help("choose another name");
    return nullptr;
  }
  const auto [entry, is_new] = environment.type_names.side(is_stdlib).try_emplace(
      name.text, NamedType{.span = name.span, .type = environment.types.unknown, .is_stdlib = is_stdlib});
  if (!is_new) environment.report_duplicate("type", name, entry->second.span);
  return is_new ? &entry->second : nullptr;
}

/// In `type A = B;`, `B` is a constructor unless it names another type.
bool is_alias(Environment& environment, const NamedType& named) {
  const syntax::TypeDeclaration& declaration = *named.declaration;
  if (!declaration.alias) return false;
  const syntax::Type& target = *declaration.alias;
  if (target.kind != syntax::Type::Kind::named || !target.arguments.empty()) return true;
  const std::string& name = target.name.text;
  if (named.variables.contains(name) || names_node_type(environment, name, named.is_stdlib)) return true;
  return name != declaration.name.text &&
         (builtin_types.contains(name) || environment.type_names.find(name, named.is_stdlib) != nullptr ||
          environment.gaps.may_declare(NameKind::type, name));
}

void add_constructor(Environment& environment, const NamedType& owner,
                     const syntax::Constructor& declaration) {
  const TypeId type = owner.type;
  const syntax::Name& name = declaration.name;
  if (name.text == "some") {
    environment.diagnostics.error("reserved-name", name.span, "`some` is the constructor of optional values")
        .help("choose another name");
    return;
  }
  std::vector<Constructor>& namesakes = environment.constructors[name.text];
  if (!namesakes.empty() && namesakes.back().type == type) {
    environment.report_duplicate("constructor", name, namesakes.back().span);
    return;
  }

  ConstructorType shape{name.text};
  Constructor constructor{
      .type = type, .span = name.span, .is_stdlib = owner.is_stdlib, .variables = owner.variables};
  std::map<std::string, Span> seen;
  for (const syntax::Field& field : declaration.fields) {
    const auto [first, is_new] = seen.try_emplace(field.name.text, field.name.span);
    if (!is_new) environment.report_duplicate("field", field.name, first->second);
    shape.members.push_back(
        {field.name.text, resolve_type(environment, field.type, owner.is_stdlib, owner.variables)});
    environment.index_type(field.name.span, shape.members.back().type);
    constructor.defaults.push_back({.source = field.default_value.get()});
  }
  environment.index_type(name.span, type);
  std::vector<ConstructorType>& siblings = environment.program.types[type].constructors;
  constructor.tag = static_cast<std::uint32_t>(siblings.size());
  siblings.push_back(std::move(shape));
  namesakes.push_back(std::move(constructor));
}

void define(Environment& environment, NamedType& named) {
  const syntax::TypeDeclaration& declaration = *named.declaration;
  if (is_alias(environment, named)) {
    environment.index_type(named.span, resolve_alias(environment, named, declaration.name));
  } else if (declaration.alias) {
    if (environment.index) {
      environment.index->define(NameKind::constructor, declaration.alias->name, named.span,
                                declaration.alias->span);
    }
    add_constructor(environment, named, {declaration.alias->span, declaration.alias->name});
  }
  for (const syntax::Constructor& constructor : declaration.constructors) {
    add_constructor(environment, named, constructor);
  }
}

TypeId resolve_compound(TypeLattice& types, syntax::Type::Kind kind, std::vector<TypeId> arguments) {
  if (kind != syntax::Type::Kind::function)
    return types.make(kind == syntax::Type::Kind::tuple ? TypeKind::tuple : TypeKind::option,
                      std::move(arguments));
  const TypeId result = arguments.back();
  arguments.pop_back();
  return types.function(std::move(arguments), result);
}

}  // namespace

TypeVariables declare_type_variables(Environment& environment, const std::vector<syntax::Name>& names) {
  TypeVariables variables;
  std::map<std::string, Span> seen;
  for (const syntax::Name& name : names) {
    const auto [first, is_new] = seen.try_emplace(name.text, name.span);
    if (!is_new) environment.report_duplicate("type parameter", name, first->second);
    variables[name.text] = environment.types.variable(name.text);
  }
  return variables;
}

TypeId resolve_type(Environment& environment, const syntax::Type& type, bool from_stdlib,
                    const TypeVariables& variables) {
  if (type.kind == syntax::Type::Kind::named && !variables.contains(type.name.text) &&
      names_node_type(environment, type.name.text, from_stdlib))
    return resolve_node_type(environment, type);
  ++environment.depth;
  std::vector<TypeId> arguments;
  for (const syntax::Type& argument : type.arguments) {
    arguments.push_back(resolve_type(environment, argument, from_stdlib, variables));
  }
  const TypeId resolved = type.kind == syntax::Type::Kind::named
                              ? resolve_named(environment, type, std::move(arguments), from_stdlib, variables)
                              : resolve_compound(environment.types, type.kind, std::move(arguments));
  --environment.depth;
  return environment.bounded(resolved, type.span);
}

void declare_types(Environment& environment, const std::vector<TypedModule>& modules) {
  std::vector<NamedType*> declared;
  for (const TypedModule& module : modules) {
    for (const syntax::TypeDeclaration& declaration : module.syntax->types) {
      const bool is_generic = !declaration.type_parameters.empty();
      if (NamedType* named = add_name(environment, declaration.name, module.is_stdlib, is_generic)) {
        named->declaration = &declaration;
        named->variables = declare_type_variables(environment, declaration.type_parameters);
        declared.push_back(named);
      }
    }
    for (const syntax::ExternTypeDeclaration& declaration : module.syntax->extern_types) {
      if (NamedType* named = add_name(environment, declaration.name, module.is_stdlib))
        named->type =
            environment.program.types.add({.kind = TypeKind::external, .name = declaration.name.text});
    }
  }

  for (NamedType* named : declared) {
    if (is_alias(environment, *named)) {
      named->progress = Progress::waiting;
    } else {
      const std::string name =
          environment.type_names.shown_name(named->declaration->name.text, named->is_stdlib);
      named->type = named->variables.empty()
                        ? environment.program.types.add({.kind = TypeKind::data, .name = name})
                        : environment.types.declare_generic(name, variables_of(*named));
    }
  }
  for (NamedType* named : declared) define(environment, *named);
  environment.types.complete_generics();
  environment.report_runaway_type();
}

}  // namespace agw::compiler::typing
