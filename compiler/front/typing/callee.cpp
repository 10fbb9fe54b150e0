#include "compiler/front/typing/callee.hpp"

#include <functional>

#include "compiler/front/typing/lambdas.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/front/typing/trial.hpp"

namespace agw::compiler::typing {
namespace {

/// Whether the call passes a function for the parameter of this position and name.
using PassesFunction = std::function<bool(std::size_t, const std::string&)>;

const NamedFunction* choose_callee(Environment& environment, const std::string& name, bool from_stdlib,
                                   const PassesFunction& passes_function) {
  const NamedFunction* first = environment.functions.find(name, from_stdlib);
  if (!first) return nullptr;
  const auto& namesakes = environment.namesakes.side(first->is_stdlib);
  const NamedFunction* second = namesakes.contains(name) ? &namesakes.at(name) : nullptr;
  if (!second && !(first->is_stdlib && is_builtin_function(name))) return first;

  if (second && function_parameter(environment, *second)) std::swap(first, second);
  const std::optional<std::size_t> position = function_parameter(environment, *first);
  if (!position) return first;
  const std::string parameter = environment.signature(*first).parameters[*position].name;
  return passes_function(*position, parameter) ? first : second;
}

bool is_function_argument(Elaborator& elaborator, const syntax::Expression& argument) {
  if (std::holds_alternative<syntax::LambdaExpression>(argument.node)) return true;
  if (std::holds_alternative<syntax::Comprehension>(argument.node)) return false;
  const auto* bare = std::get_if<syntax::NameExpression>(&argument.node);
  if (bare && !elaborator.names_value(bare->name.text)) return names_function(elaborator, bare->name.text);

  if (!may_try_again(elaborator.environment, argument.span)) return false;
  const Trial trial(elaborator.environment);
  const TypeId type = elaborator.elaborate(argument)->type;
  // What has an error without an expected type may be a function that needs one.
  return elaborator.types.is_function(type) ||
         (type == elaborator.types.unknown && elaborator.environment.diagnostics.error_count() > 0);
}

}  // namespace

std::optional<std::size_t> function_parameter(const Environment& environment, const NamedFunction& function) {
  const std::vector<Parameter>& parameters = environment.signature(function).parameters;
  for (std::size_t position = 0; position < parameters.size(); ++position) {
    if (environment.types.is_function(parameters[position].type)) return position;
  }
  return std::nullopt;
}

const NamedFunction* find_callee(Elaborator& elaborator, const syntax::CallExpression& call) {
  const auto passes_function = [&](std::size_t position, const std::string& parameter) {
    for (std::size_t given = 0; given < call.arguments.size(); ++given) {
      const syntax::Argument& argument = call.arguments[given];
      if (argument.name ? argument.name->text == parameter : given == position)
        return is_function_argument(elaborator, *argument.value);
    }
    return false;
  };
  return choose_callee(elaborator.environment, call.callee.text, elaborator.in_stdlib, passes_function);
}

const NamedFunction* find_callee(Environment& environment, const std::string& name,
                                 const std::vector<Expr>& arguments) {
  return choose_callee(environment, name, false, [&](std::size_t position, const std::string&) {
    return position < arguments.size() && environment.types.is_function(arguments[position]->type);
  });
}

}  // namespace agw::compiler::typing
