#include "compiler/front/typing/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/typing/arguments.hpp"
#include "compiler/front/typing/callee.hpp"
#include "compiler/front/typing/inference.hpp"
#include "compiler/front/typing/lambdas.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/front/typing/records.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

/// The best-known functions of `std.list` that take a function.
bool is_list_function(const std::string& name) {
  return name == "fold" || name == "map" || name == "filter" || name == "any" || name == "all" ||
         name == "sort_by";
}

void report_undefined(Environment& environment, const syntax::Name& name) {
  std::vector<std::string> candidates;
  for (const std::vector<std::string>& names :
       {names_in(environment.functions.by_user), names_in(environment.constructors),
        names_in(environment.functions.by_stdlib), builtin_function_names(),
        std::vector<std::string>{"some"}}) {
    candidates.insert(candidates.end(), names.begin(), names.end());
  }
  std::string remedy =
      suggest_or(name.text, candidates, "declare it with `fun`, or import the module that has it");
  if (name.text == "length" || name.text == "size") remedy = "did you mean `len`?";
  if (is_list_function(name.text)) remedy = "write `import std.list;`";
  if (name.text == "str" || name.text == "to_string") remedy = "did you mean `string`?";
  environment.diagnostics
      .error("undefined-function", name.span,
             fmt::format("there is no function or constructor `{}`", name.text))
      .help(remedy);
}

Expr call_declared(const NamedFunction& named, const Function& function, InferredCall call) {
  return named.external
             ? build::extern_call(named.external, call.result, std::move(call.arguments), function.name)
             : build::call(named.function, call.result, std::move(call.arguments), function.name);
}

Expr elaborate_declared(Elaborator& elaborator, const NamedFunction& named,
                        const syntax::CallExpression& call, Span span, Expected expected) {
  // A copy, because checking an argument can add a function.
  const Function function = elaborator.environment.signature(named);
  index_call(elaborator.environment, call, function.span);
  const auto arranged = arrange_call(elaborator, call, "parameter", names_in(function.parameters));
  if (!arranged) return abandon_call(elaborator, call);

  std::vector<std::string> missing;
  for (std::size_t position = 0; position < arranged->size(); ++position) {
    if (!(*arranged)[position]) missing.push_back(function.parameters[position].name);
  }
  if (!missing.empty()) {
    elaborator
        .error("missing-argument", span,
               fmt::format("`{}` needs a value for {}", function.name, quoted_list(missing)))
        .note(function.span, "it is declared here")
        .help("give it " + counted(function.parameters.size(), "argument"));
    return abandon_call(elaborator, call);
  }

  return call_declared(
      named, function,
      infer_call(elaborator, {parameter_types(function), function.result}, *arranged, expected));
}

/// A second argument is like the first, or is a key of it. A third is a value of the map.
TypeId builtin_hint(const TypeLattice& types, const std::vector<Expr>& earlier) {
  if (earlier.empty()) return {};
  const TypeId first = earlier[0]->type;
  const TypeKind kind = types.kind(first);
  if (earlier.size() == 1)
    return kind == TypeKind::set || kind == TypeKind::map ? types.argument(first) : first;
  return earlier.size() == 2 && kind == TypeKind::map ? types.argument(first, 1) : TypeId();
}

Expr elaborate_builtin(Elaborator& elaborator, const syntax::CallExpression& call, Span span) {
  const std::string& name = call.callee.text;
  std::vector<Expr> arguments;
  for (const syntax::Argument& argument : call.arguments) {
    if (argument.name) {
      elaborator
          .error("named-builtin-argument", argument.name->span,
                 fmt::format("the arguments of `{}` have no names", name))
          .help(fmt::format("remove `{}:`", argument.name->text));
      return abandon_call(elaborator, call);
    }
    if (is_list_function(name) && std::holds_alternative<syntax::LambdaExpression>(argument.value->node)) {
      elaborator
          .error("wrong-operands", argument.value->span,
                 fmt::format("the built-in `{}` takes no function", name))
          .help(fmt::format("write `import std.list;`, and then `{}(xs, fun(x) => ...)`", name));
      return abandon_call(elaborator, call);
    }
    arguments.push_back(elaborator.elaborate(*argument.value, {builtin_hint(elaborator.types, arguments)}));
  }
  return apply_builtin(elaborator.environment, name, std::move(arguments), span);
}

Expr elaborate_some(Elaborator& elaborator, const syntax::CallExpression& call, Span span,
                    Expected expected) {
  if (call.arguments.size() != 1 || call.arguments[0].name) {
    elaborator.error("wrong-operands", span, "`some` takes one value")
        .help("write `some(x)` or `some((x, y))`");
    return abandon_call(elaborator, call);
  }
  const Expr content =
      elaborator.elaborate(*call.arguments[0].value, elaborator.expected_part(expected, TypeKind::option));
  return build::record(elaborator.types.option_of(content->type), build::some_tag, {content});
}

/// A function that the caller's side has declared comes first, then a constructor with fields, then any other
/// function, and last a constructor without fields. A function that needs a function value hides none.
bool calls_constructor(Elaborator& elaborator, const syntax::CallExpression& call) {
  Environment& environment = elaborator.environment;
  const std::string& name = call.callee.text;
  const std::vector<Constructor*> constructors = environment.find_constructors(name, elaborator.in_stdlib);
  if (constructors.empty() || (!elaborator.in_stdlib && environment.functions.by_user.contains(name)))
    return false;
  const NamedFunction* function = environment.functions.find(name, elaborator.in_stdlib);
  if (function && call.arguments.empty() && function_parameter(environment, *function)) return true;
  return std::any_of(constructors.begin(), constructors.end(),
                     [](const Constructor* constructor) { return !constructor->defaults.empty(); }) ||
         !(environment.functions.by_stdlib.contains(name) || is_builtin_function(name));
}

/// Whether a part of the grammar that could not be read may declare the callee, and so hide what is known.
bool is_callee_in_gap(Environment& environment, const syntax::Name& name, bool from_stdlib) {
  const Gaps& gaps = environment.gaps;
  if (gaps.empty()) return false;
  const NamedFunction* function = environment.functions.find(name.text, from_stdlib);
  if (function && function->is_stdlib == from_stdlib) return false;
  if (!environment.find_constructors(name.text, from_stdlib).empty())
    return !from_stdlib && gaps.overrides(NameKind::function, name);
  if (function || name.text == "some" || is_builtin_function(name.text))
    return !from_stdlib &&
           (gaps.overrides(NameKind::function, name) || gaps.overrides(NameKind::constructor, name));
  return gaps.accounts_for(NameKind::function, name) || gaps.accounts_for(NameKind::constructor, name);
}

}  // namespace

Expr elaborate_call(Elaborator& elaborator, const syntax::CallExpression& call, Span span,
                    Expected expected) {
  const std::string& name = call.callee.text;
  const auto call_value = [&] {
    const Expr callee = elaborator.elaborate({call.callee.span, syntax::NameExpression{call.callee}});
    return call_function_value(elaborator, callee, name, call.arguments, call.base, span);
  };
  if (elaborator.holds_function(name)) return call_value();
  if (is_callee_in_gap(elaborator.environment, call.callee, elaborator.in_stdlib))
    return abandon_call(elaborator, call);
  if (calls_constructor(elaborator, call)) return elaborate_construction(elaborator, call, span, expected);

  const NamedFunction* function = find_callee(elaborator, call);
  if (!function && name != "some" && !is_builtin_function(name)) {
    if (elaborator.names_value(name)) return call_value();
    report_undefined(elaborator.environment, call.callee);
    return abandon_call(elaborator, call);
  }
  if (call.base) {
    elaborator.error("misplaced-copy", call.base->span, "`..` copies fields, and only a constructor has them")
        .help("pass each argument by itself");
    return abandon_call(elaborator, call);
  }
  if (function) return elaborate_declared(elaborator, *function, call, span, expected);
  return name == "some" ? elaborate_some(elaborator, call, span, expected)
                        : elaborate_builtin(elaborator, call, span);
}

Expr apply_function(Environment& environment, const syntax::Name& name, const std::vector<Expr>& arguments) {
  if (is_callee_in_gap(environment, name, false)) return environment.invalid();
  if (const NamedFunction* named = find_callee(environment, name.text, arguments)) {
    const Function function = environment.signature(*named);
    environment.index_use(name, function.span);
    if (function.parameters.size() == arguments.size()) {
      return call_declared(*named, function,
                           infer_call(environment, {parameter_types(function), function.result}, arguments));
    }
    environment.diagnostics
        .error("wrong-operands", name.span,
               fmt::format("`{}` has {}, but is given {}", name.text,
                           counted(function.parameters.size(), "parameter"), arguments.size()))
        .note(function.span, "it is declared here")
        .help("name a function of " + counted(arguments.size(), "parameter"));
  } else if (is_builtin_function(name.text)) {
    return apply_builtin(environment, name.text, arguments, name.span);
  } else if (environment.constructors.contains(name.text)) {
    environment.diagnostics
        .error("not-a-function", name.span, fmt::format("`{}` is a constructor, not a function", name.text))
        .help("declare a `fun` that applies it");
  } else {
    report_undefined(environment, name);
  }
  return environment.invalid();
}

std::optional<std::vector<const syntax::Expression*>> arrange_call(Elaborator& elaborator,
                                                                   const syntax::CallExpression& call,
                                                                   const std::string& noun,
                                                                   std::vector<std::string> names) {
  std::vector<GivenArgument> given;
  for (const syntax::Argument& argument : call.arguments)
    given.push_back({argument.name, argument.value->span});
  const auto arranged = arrange_arguments(elaborator.environment.diagnostics,
                                          {call.callee.text, noun, std::move(names)}, given);
  if (!arranged) return std::nullopt;
  std::vector<const syntax::Expression*> arguments;
  for (const std::optional<std::size_t> source : *arranged) {
    arguments.push_back(source ? call.arguments[*source].value.get() : nullptr);
  }
  return arguments;
}

void index_call(Environment& environment, const syntax::CallExpression& call, Span definition) {
  if (!environment.index) return;
  environment.index->refer(call.callee.span, definition);
  for (const syntax::Argument& argument : call.arguments) {
    if (argument.name) environment.index->refer_to_member(*argument.name, definition);
  }
}

Expr abandon_call(Elaborator& elaborator, const syntax::CallExpression& call) {
  for (const syntax::Argument& argument : call.arguments) {
    elaborator.check(*argument.value, elaborator.types.unknown);
  }
  return elaborator.environment.invalid();
}

}  // namespace agw::compiler::typing
