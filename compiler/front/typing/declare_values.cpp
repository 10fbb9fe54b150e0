#include "compiler/front/typing/declare_values.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/front/typing/callee.hpp"
#include "compiler/front/typing/declare_types.hpp"
#include "compiler/front/typing/elaborator.hpp"
#include "compiler/front/typing/records.hpp"
#include "compiler/front/typing/trial.hpp"

namespace agw::compiler::typing {
namespace {

/// Reports a constructor from the same side, the user's or the stdlib's, that is written like `name`.
void check_against_constructors(Environment& environment, const syntax::Name& name, bool is_stdlib,
                                bool has_arguments) {
  for (const Constructor* constructor : environment.find_constructors(name.text, is_stdlib)) {
    if (constructor->is_stdlib != is_stdlib || constructor->defaults.empty() == has_arguments) continue;
    environment.diagnostics
        .error("duplicate-name", name.span, fmt::format("`{}` is also the name of a constructor", name.text))
        .note(constructor->span, "the constructor is declared here")
        .help("rename one of them");
    return;
  }
}

Function signature_of(Environment& environment, const syntax::FunctionDeclaration& declaration,
                      bool is_stdlib, const TypeVariables& variables) {
  Function function{.name = declaration.name.text, .span = declaration.name.span};
  std::map<std::string, Span> seen;
  for (const syntax::Parameter& parameter : declaration.parameters) {
    const auto [first, is_new] = seen.try_emplace(parameter.name.text, parameter.name.span);
    if (!is_new && parameter.name.text != "_") {
      environment.report_duplicate("parameter", parameter.name, first->second);
    }
    const Local local = fresh_local(environment.program, parameter.name.text,
                                    resolve_type(environment, parameter.type, is_stdlib, variables));
    environment.index_variable(local, parameter.name);
    function.parameters.push_back({local.name, local.type, local.number});
  }
  function.result = resolve_type(environment, declaration.result, is_stdlib, variables);
  environment.index_type(function.span, function.result);
  return function;
}

void add_function_name(Environment& environment, const NamedFunction& named) {
  const syntax::Name& name = named.declaration->name;
  const auto [first, is_new] = environment.functions.side(named.is_stdlib).try_emplace(name.text, named);
  if (is_new) return;
  const bool can_share = named.declaration->body && first->second.declaration->body &&
                         function_parameter(environment, named).has_value() !=
                             function_parameter(environment, first->second).has_value();
  if (!can_share || !environment.namesakes.side(named.is_stdlib).try_emplace(name.text, named).second)
    environment.report_duplicate("function", name, first->second.declaration->name.span);
}

/// Adds an extern function that has a body, and the function through which it is called.
void declare_with_fallback(Program& program, Function function, NamedFunction& named) {
  Function chooser{.name = function.name, .result = function.result, .span = function.span};
  std::vector<Expr> arguments;
  for (const Parameter& parameter : function.parameters) {
    const Local local = fresh_local(program, parameter.name, parameter.type);
    chooser.parameters.push_back({local.name, local.type, local.number});
    arguments.push_back(build::local(local));
  }

  const Expr off = build::boolean(program.types, false);
  const Global is_bound{.name = function.name + " is bound",
                        .type = off->type,
                        .value = off,
                        .span = function.span,
                        .is_switch = true};
  named.fallback = program.functions.add(function);
  function.fallback = named.fallback;
  function.is_bound = program.globals.add(is_bound);
  chooser.body = build::conditional(
      build::global(function.is_bound, {is_bound.type, is_bound.name}),
      build::extern_call(program.externs.add(function), function.result, arguments, function.name),
      build::call(named.fallback, function.result, arguments, function.name));
  named.function = program.functions.add(std::move(chooser));
}

NamedFunction declare_function(Environment& environment, const syntax::FunctionDeclaration& declaration,
                               bool is_stdlib) {
  NamedFunction named{.declaration = &declaration, .is_stdlib = is_stdlib};
  named.variables = declare_type_variables(environment, declaration.type_parameters);
  if (!declaration.body && !named.variables.empty()) {
    environment.diagnostics
        .error("generic-extern", declaration.type_parameters.front().span,
               "an `extern fun` cannot be generic")
        .help("declare one for each type that is needed");
  }
  Function function = signature_of(environment, declaration, is_stdlib, named.variables);
  if (declaration.body) {
    named.function = environment.program.functions.add(std::move(function));
  } else if (declaration.fallback) {
    declare_with_fallback(environment.program, std::move(function), named);
  } else {
    named.external = environment.program.externs.add(std::move(function));
  }

  add_function_name(environment, named);
  check_against_constructors(environment, declaration.name, is_stdlib, true);
  return named;
}

/// Null after an error.
NamedGlobal* declare_global(Environment& environment, const syntax::ConstantDeclaration& declaration,
                            bool is_stdlib) {
  const syntax::Name& name = declaration.name;
  const auto [entry, is_new] = environment.globals.side(is_stdlib).try_emplace(
      name.text, NamedGlobal{.declaration = &declaration, .is_stdlib = is_stdlib});
  if (!is_new) {
    environment.report_duplicate("constant", name, entry->second.declaration->name.span);
    return nullptr;
  }
  check_against_constructors(environment, name, is_stdlib, false);
  entry->second.id = environment.program.globals.add(
      {.name = name.text,
       .type = declaration.type ? resolve_type(environment, *declaration.type, is_stdlib)
                                : environment.types.unknown,
       .is_parameter = declaration.is_param,
       .span = name.span});
  return &entry->second;
}

void check_global(Environment& environment, NamedGlobal& named) {
  if (named.progress != Progress::waiting) return;
  named.progress = Progress::started;
  const syntax::ConstantDeclaration& declaration = *named.declaration;
  Global& global = environment.program.globals[named.id];
  Scope nothing;
  global.value =
      Elaborator(environment, nothing, named.is_stdlib)
          .elaborate(*declaration.value, declaration.type ? Expected{global.type, true} : Expected{});
  global.type = global.value->type;
  named.progress = Progress::done;
  environment.index_type(global.span, global.type);

  if (global.is_parameter && environment.types.mentions(global.type, TypeKind::unknown) &&
      environment.diagnostics.error_count() == 0) {
    environment.diagnostics
        .error("untyped-parameter", global.span,
               fmt::format("the value of `{}` does not tell its whole type", global.name))
        .help(fmt::format("give the type: `param {}: ... = ...;`", global.name));
  }
}

void check_function(Environment& environment, const NamedFunction& named) {
  if (!named.function) return;
  Scope nothing;
  Elaborator elaborator(environment, nothing, named.is_stdlib, named.variables);
  const FunctionId id = named.fallback ? named.fallback : named.function;
  const Function function = environment.program.functions[id];
  for (const Parameter& parameter : function.parameters) {
    elaborator.locals.push_back({parameter.local, parameter.name, parameter.type});
  }
  const Expr body = elaborator.check(
      *(named.fallback ? named.declaration->fallback : named.declaration->body), function.result);
  environment.program.functions[id].body = body;
}

}  // namespace

void declare_values(Environment& environment, const std::vector<TypedModule>& modules) {
  std::vector<NamedFunction> functions;
  std::vector<NamedGlobal*> globals;
  for (const TypedModule& module : modules) {
    for (const syntax::FunctionDeclaration& declaration : module.syntax->functions) {
      functions.push_back(declare_function(environment, declaration, module.is_stdlib));
    }
    for (const syntax::ConstantDeclaration& declaration : module.syntax->constants) {
      if (NamedGlobal* global = declare_global(environment, declaration, module.is_stdlib)) {
        globals.push_back(global);
      }
    }
  }
  for (const auto& [name, global] : environment.globals.by_stdlib)
    environment.program.globals[global.id].name = environment.globals.shown_name(name, true);
  check_field_defaults(environment);
  for (NamedGlobal* global : globals) check_global(environment, *global);
  for (const NamedFunction& function : functions) check_function(environment, function);
}

Expr read_global(Environment& environment, NamedGlobal& named, Span span) {
  const Global& global = environment.program.globals[named.id];
  if (!named.declaration->type && named.progress == Progress::waiting) {
    if (environment.depth > syntax::max_depth) {
      environment.diagnostics
          .error("too-deep", span,
                 fmt::format("this chain of constants without types is more than {} deep", syntax::max_depth))
          .help(fmt::format("no option raises this limit; give a type: `const {}: ... = ...;`", global.name));
      return environment.invalid();
    }
    const OutsideTrials outside(environment);
    check_global(environment, named);
  }
  // On a circle the type is still `unknown`. The circle is reported when the globals are ordered.
  return build::global(named.id, {global.type, global.name});
}

}  // namespace agw::compiler::typing
