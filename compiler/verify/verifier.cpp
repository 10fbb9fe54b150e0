#include "compiler/verify/verifier.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/idioms.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler {

void Verifier::look_at(std::string_view part, std::size_t number) {
  part_ = part;
  number_ = number;
}

void Verifier::require(bool holds, std::string_view fault) const {
  if (holds) return;
  const std::string place = part_.empty() ? "" : fmt::format("{} {}: ", part_, number_);
  throw InvalidForm(fmt::format("invalid {}: {}{}", form_, place, fault));
}

void ExpressionVerifier::check_program() {
  for (const TypeId id : program_.types.ids()) {
    look_at("type", id.index);
    const Type& type = program_.types[id];
    for (const TypeId argument : type.arguments)
      require(is_in(argument, program_.types), "an argument is no type");
    for (const ConstructorType& constructor : type.constructors) {
      for (const FieldType& member : constructor.members)
        require(is_in(member.type, program_.types), "a member has no type");
    }
  }
  for (const FunctionId id : program_.functions.ids()) {
    look_at("function", id.index);
    std::vector<std::uint32_t> locals;
    for (const Parameter& parameter : program_.functions[id].parameters) locals.push_back(parameter.local);
    check_with(locals, program_.functions[id].body);
  }
  for (const GlobalId id : program_.globals.ids()) {
    look_at("global", id.index);
    check(program_.globals[id].value);
  }
}

void ExpressionVerifier::check(const Expr& expression, const MayRead& may_read) {
  require(expression != nullptr, "an expression is missing");
  const Expression& node = *expression;
  require(is_in(node.type, program_.types), "an expression has no type");
  require(node.operands.size() == check_node(node, may_read),
          "an expression has the wrong number of operands");
  for (const Expr& operand : node.operands) {
    // A `let` and a fold bind their locals in the last operand alone.
    const bool is_last = &operand == &node.operands.back();
    if (is_last && node.kind == ExprKind::let) {
      check_with({node.local()}, operand, may_read);
    } else if (is_last && node.kind == ExprKind::fold) {
      check_with({node.local(), node.element_local()}, operand, may_read);
    } else {
      check(operand, may_read);
    }
  }
}

void ExpressionVerifier::check_condition(const Expr& test, const Expr& message, const MayRead& may_read) {
  check(test, may_read);
  const TypeKind kind = program_.types[test->type].kind;
  require(kind == TypeKind::boolean || kind == TypeKind::unknown, "the test of a condition is not a bool");
  if (message) check(message, may_read);
}

void ExpressionVerifier::check_with(const std::vector<std::uint32_t>& locals, const Expr& expression,
                                    const MayRead& may_read) {
  for (const std::uint32_t local : locals) bind(local);
  check(expression, may_read);
  for (const std::uint32_t local : locals) unbind(local);
}

std::size_t ExpressionVerifier::check_node(const Expression& node, const MayRead& may_read) const {
  switch (node.kind) {
    case ExprKind::constant:
    case ExprKind::fail:
      return 0;
    case ExprKind::local:
      require(bound_.contains(node.local()), "a local is not bound");
      return 0;
    case ExprKind::global:
      require(is_in(node.global(), program_.globals), "a global does not exist");
      return 0;
    case ExprKind::has_tag:
    case ExprKind::field:
    case ExprKind::from_tree:
      return 1;
    case ExprKind::let:
    case ExprKind::both:
    case ExprKind::either:
      return 2;
    case ExprKind::conditional:
    case ExprKind::fold:
      return 3;
    case ExprKind::construct:
      return node.operands.size();
    case ExprKind::primitive:
      return node.primitive->arity;
    case ExprKind::call:
      require(is_in(node.function(), program_.functions), "a function does not exist");
      return program_.functions[node.function()].parameters.size();
    case ExprKind::extern_call:
      require(is_in(node.extern_function(), program_.externs), "an extern function does not exist");
      return program_.externs[node.extern_function()].parameters.size();
    default:
      if (is_source(node)) return 2;
      if (!may_read || !may_read(node)) require(false, fmt::format("`{}` cannot be read here", node.name));
      return node.kind != ExprKind::from_input ? 0 : node.place() == Place::text ? 2 : 1;
  }
}

}  // namespace agw::compiler
