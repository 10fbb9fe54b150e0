#include "compiler/front/typing/lambdas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/front/typing/builtins.hpp"
#include "compiler/front/typing/captures.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::typing {
namespace {

/// The body of a function with these parameters. It has the result of `wanted` as a hint, or as a need.
Expr elaborate_body(Elaborator& elaborator, const std::vector<Local>& parameters,
                    const syntax::Expression& body, Expected wanted) {
  LocalScope scope(elaborator);
  scope.add(parameters);
  if (wanted.type) wanted.type = elaborator.types.result_of(wanted.type);
  return elaborator.elaborate(body, wanted);
}

/// After an error, `unknown` is expected of whatever may have been meant.
bool follows_error(const Elaborator& elaborator, Expected expected) {
  return expected.type == elaborator.types.unknown && elaborator.environment.has_errors();
}

void report_untyped(Elaborator& elaborator, const syntax::LambdaExpression& lambda, Span span,
                    const syntax::Name& parameter, Expected expected) {
  const TypeLattice& types = elaborator.types;
  if (follows_error(elaborator, expected)) return;
  if (const TypeId function = elaborator.expected_function(expected)) {
    elaborator
        .error(
            "type-mismatch", span,
            fmt::format("expected a function of {}, but this one has {}",
                        counted(types.parameters_of(function).size(), "parameter"), lambda.parameters.size()))
        .help(
            "take a tuple apart in the body: `fun(pair) => let (a, b) = pair in ...`, or give each value a "
            "parameter");
  } else if (expected.required && expected.type != types.unknown) {
    elaborator
        .error("type-mismatch", span,
               fmt::format("expected {}, but this is a function", types.quoted(expected.type)))
        .help(fmt::format("write a value of the type {} here", types.quoted(expected.type)));
  } else {
    elaborator
        .error("untyped-function", parameter.span,
               fmt::format("nothing here tells the type of `{}`", parameter.text))
        .help(fmt::format("give it one, as in `fun({}: int) => ...`", parameter.text));
  }
}

/// The types of the parameters of a function or a constructor, if its name alone tells them.
std::optional<std::vector<TypeId>> own_parameters(Elaborator& elaborator, const std::string& name) {
  Environment& environment = elaborator.environment;
  TypeLattice& types = elaborator.types;
  std::vector<std::vector<TypeId>> candidates;
  for (const Constructor* constructor : environment.find_constructors(name, elaborator.in_stdlib)) {
    if (constructor->defaults.empty()) continue;
    std::vector<TypeId>& parameters = candidates.emplace_back();
    for (const FieldType& field : environment.shape_of(*constructor).members)
      parameters.push_back(field.type);
  }
  if (const NamedFunction* function = environment.functions.find(name, elaborator.in_stdlib)) {
    if (environment.namesakes.side(function->is_stdlib).contains(name)) return std::nullopt;
    if (!function->is_stdlib) candidates.clear();
    if (candidates.empty()) candidates.push_back(parameter_types(environment.signature(*function)));
  } else if (candidates.empty()) {
    for (const Form& form : builtin_forms()) {
      if (form.name != name) continue;
      std::vector<TypeId>& parameters = candidates.emplace_back();
      for (const Slot slot : form.parameters) parameters.push_back(type_of(types, slot));
    }
  }
  const auto is_open = [&](TypeId type) { return types.is_open(type); };
  if (candidates.size() != 1 || std::ranges::any_of(candidates.front(), is_open)) return std::nullopt;
  return candidates.front();
}

/// What the value is printed as. The stdlib's leaves the plain name to a user's that hides it.
std::string shown_name(const Elaborator& elaborator, const std::string& name) {
  Environment& environment = elaborator.environment;
  const bool is_hidden =
      environment.functions.by_user.contains(name) ||
      environment.find_constructors(name, false).size() > environment.find_constructors(name, true).size();
  return elaborator.in_stdlib && is_hidden ? "std." + name : name;
}

}  // namespace

Expr elaborate_lambda(Elaborator& elaborator, const syntax::LambdaExpression& lambda, Span span,
                      Expected expected) {
  Environment& environment = elaborator.environment;
  TypeLattice& types = elaborator.types;
  TypeId wanted = elaborator.expected_function(expected);
  if (wanted && types.parameters_of(wanted).size() != lambda.parameters.size()) wanted = {};

  std::vector<Local> parameters;
  std::map<std::string, Span> seen;
  bool is_typed = true;
  for (const auto& [name, written] : lambda.parameters) {
    const auto [first, is_new] = seen.try_emplace(name.text, name.span);
    if (!is_new && name.text != "_") environment.report_duplicate("parameter", name, first->second);
    const TypeId type = written  ? elaborator.resolve(*written)
                        : wanted ? types.argument(wanted, parameters.size())
                                 : types.unknown;
    if (!written && !wanted && std::exchange(is_typed, false))
      report_untyped(elaborator, lambda, span, name, expected);
    parameters.push_back(fresh_local(environment.program, name.text, type));
    environment.index_variable(parameters.back(), name);
  }
  if (!is_typed) {
    LocalScope scope(elaborator);
    scope.add(parameters);
    elaborator.check(*lambda.body, types.unknown);
    return environment.invalid();
  }
  const Expr body =
      elaborate_body(elaborator, parameters, *lambda.body, {wanted, wanted && expected.required});
  return make_function_value(environment, {.parameters = parameters, .body = body, .span = span});
}

bool names_function(Elaborator& elaborator, const std::string& name) {
  Environment& environment = elaborator.environment;
  const auto has_fields = [](const Constructor* constructor) { return !constructor->defaults.empty(); };
  return name == "some" || environment.functions.find(name, elaborator.in_stdlib) ||
         std::ranges::any_of(environment.find_constructors(name, elaborator.in_stdlib), has_fields) ||
         is_builtin_function(name);
}

/// `f` means `fun(a, b) => f(a, b)`, so it is resolved just as a call is.
Expr elaborate_function_name(Elaborator& elaborator, const syntax::Name& name, Expected expected) {
  Environment& environment = elaborator.environment;
  const TypeId wanted = elaborator.expected_function(expected);
  std::optional<std::vector<TypeId>> own = own_parameters(elaborator, name.text);
  // A constructor's last fields may have defaults.
  if (wanted && (!own || own->size() != elaborator.types.parameters_of(wanted).size()))
    own = elaborator.types.parameters_of(wanted);
  if (!own) {
    if (!follows_error(elaborator, expected)) {
      elaborator
          .error(
              "untyped-function", name.span,
              fmt::format("the function `{}` takes several types, and nothing here tells which", name.text))
          .help(fmt::format("call it: `{0}(...)`; or give the types, as in `fun(x: int) => {0}(x)`",
                            name.text));
    }
    return environment.invalid();
  }

  std::vector<Local> parameters;
  syntax::CallExpression call{name};
  for (const TypeId type : *own) {
    parameters.push_back(
        fresh_local(environment.program, fmt::format("argument {}", parameters.size() + 1), type));
    const syntax::Expression argument{name.span, syntax::NameExpression{{name.span, parameters.back().name}}};
    call.arguments.push_back({std::nullopt, std::make_shared<const syntax::Expression>(argument)});
  }
  const Expr body = elaborate_body(elaborator, parameters, {name.span, std::move(call)}, {wanted});
  return make_function_value(environment, {.name = shown_name(elaborator, name.text),
                                           .named_for = *own,
                                           .parameters = parameters,
                                           .body = body,
                                           .span = name.span});
}

Expr call_function_value(Elaborator& elaborator, const Expr& callee, const std::string& name,
                         const std::vector<syntax::Argument>& arguments, const syntax::ExpressionPtr& base,
                         Span span) {
  const TypeLattice& types = elaborator.types;
  const std::string what = name.empty() ? "this" : "`" + name + "`";
  const auto named = std::ranges::find_if(arguments, [](const auto& each) { return each.name.has_value(); });
  if (callee->type == types.unknown) {
    // It has a reported error, or is a parameter that no value can be passed to.
  } else if (!types.is_function(callee->type)) {
    const bool is_optional = types.is_function(types.without_options(callee->type));
    elaborator
        .error("not-a-function", callee->span,
               fmt::format("{} is a value of the type {}, not a function", what, types.quoted(callee->type)))
        .help(is_optional ? "it may be `none`: give a fallback with `??`, or take it apart with `match`"
                          : fmt::format("remove the parentheses, or index it: `{}[...]`", name));
  } else if (base || named != arguments.end()) {
    elaborator
        .error("named-builtin-argument", base ? base->span : named->value->span,
               "the arguments of a function value have no names")
        .help("pass each argument by its position");
  } else if (const std::vector<TypeId> parameters = types.parameters_of(callee->type);
             parameters.size() != arguments.size()) {
    elaborator
        .error(parameters.size() < arguments.size() ? "extra-argument" : "missing-argument", span,
               fmt::format("{} has {}, but is given {}", name.empty() ? "this function" : what,
                           counted(parameters.size(), "parameter"), arguments.size()))
        .help("its type is " + types.quoted(callee->type));
  } else {
    std::vector<Expr> operands{callee};
    for (const syntax::Argument& argument : arguments)
      operands.push_back(elaborator.check(*argument.value, parameters[operands.size() - 1]));
    return build::value_call(types.result_of(callee->type), std::move(operands));
  }
  for (const syntax::Argument& argument : arguments) {
    if (elaborator.environment.has_errors()) elaborator.check(*argument.value, types.unknown);
  }
  return callee->type == types.unknown ? callee : elaborator.environment.invalid();
}

Expr elaborate_application(Elaborator& elaborator, const syntax::ApplyExpression& application, Span span) {
  Diagnostics& diagnostics = elaborator.environment.diagnostics;
  const std::size_t errors = diagnostics.error_count();
  const Expr callee = elaborator.elaborate(*application.callee);
  const auto* access = std::get_if<syntax::FieldExpression>(&application.callee->node);
  if (access && diagnostics.error_count() > errors && diagnostics.last().span == access->field.span &&
      names_function(elaborator, access->field.text)) {
    diagnostics.last().help(
        fmt::format("there are no methods: write `{0}(x)`, not `x.{0}()`", access->field.text));
  }
  return call_function_value(elaborator, callee, "", application.arguments, application.base, span);
}

}  // namespace agw::compiler::typing
