#include "compiler/front/typing/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/typing/arguments.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/front/typing/records.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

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
  if (name.text == "str" || name.text == "to_string") remedy = "did you mean `string`?";
  environment.diagnostics
      .error("undefined-function", name.span,
             fmt::format("there is no function or constructor `{}`", name.text))
      .help(remedy);
}

/// One argument for each parameter.
Expr call_declared(Environment& environment, const NamedFunction& named, std::vector<Expr> arguments) {
  TypeLattice& types = environment.types;
  const Function& function = environment.signature(named);
  Substitution variables;
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    types.constrain(function.parameters[position].type, arguments[position]->type, variables);
  }
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    const TypeId declared = function.parameters[position].type;
    TypeId parameter = types.substitute(declared, variables);
    // Where nothing is known of a variable, the message names it.
    if (!types.widens(arguments[position]->type, parameter) && types.mentions(parameter, TypeKind::unknown)) {
      parameter = declared;
    }
    arguments[position] = coerce(environment, arguments[position], parameter);
  }
  const TypeId result = types.substitute(function.result, variables);
  return named.external ? build::extern_call(named.external, result, std::move(arguments), function.name)
                        : build::call(named.function, result, std::move(arguments), function.name);
}

Expr elaborate_declared(Elaborator& elaborator, const NamedFunction& named,
                        const syntax::CallExpression& call, Span span, Expected expected) {
  TypeLattice& types = elaborator.types;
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

  Substitution hints;
  if (expected.type) types.constrain(function.result, expected.type, hints);
  std::vector<Expr> arguments;
  for (const Parameter& parameter : function.parameters) {
    const Expected wanted{types.substitute(parameter.type, hints),
                          !types.mentions(parameter.type, TypeKind::variable)};
    arguments.push_back(elaborator.elaborate(*(*arranged)[arguments.size()], wanted));
    types.constrain(parameter.type, arguments.back()->type, hints);
  }
  return call_declared(elaborator.environment, named, std::move(arguments));
}

Expr elaborate_builtin(Elaborator& elaborator, const syntax::CallExpression& call, Span span) {
  const TypeLattice& types = elaborator.types;
  std::vector<Expr> arguments;
  for (const syntax::Argument& argument : call.arguments) {
    if (argument.name) {
      elaborator
          .error("named-builtin-argument", argument.name->span,
                 fmt::format("the arguments of `{}` have no names", call.callee.text))
          .help(fmt::format("remove `{}:`", argument.name->text));
      return abandon_call(elaborator, call);
    }
    // A second argument is like the first, or is a key of it.
    TypeId hint = arguments.size() == 1 ? arguments[0]->type : TypeId();
    if (hint && (types.kind(hint) == TypeKind::set || types.kind(hint) == TypeKind::map)) {
      hint = types.argument(hint);
    }
    arguments.push_back(elaborator.elaborate(*argument.value, {hint}));
  }
  return apply_builtin(elaborator.environment, call.callee.text, std::move(arguments), span);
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
/// function, and last a constructor without fields.
bool calls_constructor(Elaborator& elaborator, const std::string& name) {
  Environment& environment = elaborator.environment;
  const std::vector<Constructor*> constructors = environment.find_constructors(name, elaborator.in_stdlib);
  if (constructors.empty() || (!elaborator.in_stdlib && environment.functions.by_user.contains(name)))
    return false;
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
  if (is_callee_in_gap(elaborator.environment, call.callee, elaborator.in_stdlib))
    return abandon_call(elaborator, call);
  if (calls_constructor(elaborator, name)) return elaborate_construction(elaborator, call, span, expected);

  const NamedFunction* function = elaborator.environment.functions.find(name, elaborator.in_stdlib);
  if (!function && name != "some" && !is_builtin_function(name)) {
    if (elaborator.names_value(name)) {
      elaborator
          .error("not-a-function", call.callee.span, fmt::format("`{}` is a value, not a function", name))
          .help(fmt::format("remove the parentheses, or index it: `{}[...]`", name));
    } else {
      report_undefined(elaborator.environment, call.callee);
    }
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
  if (const NamedFunction* named = environment.functions.find(name.text, false)) {
    const Function& function = environment.signature(*named);
    environment.index_use(name, function.span);
    if (function.parameters.size() == arguments.size()) return call_declared(environment, *named, arguments);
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
