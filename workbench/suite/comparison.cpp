#include "workbench/suite/comparison.hpp"

#include <algorithm>

#include "agw/detail/value/print.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/primitive.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t longest_side_shown = 1000;
constexpr std::size_t shown_before_difference = 200;

bool is_comparison(const Expression& node) {
  constexpr std::string_view names[] = {"equal",      "not_equal",          "is_less", "is_less_or_equal",
                                        "is_greater", "is_greater_or_equal"};
  return node.kind == ExprKind::primitive && std::ranges::count(names, node.primitive->name) > 0;
}

std::string part_near(const std::string& text, std::size_t difference) {
  if (text.size() <= longest_side_shown) return text;
  std::size_t begin = difference - std::min(difference, shown_before_difference);
  std::size_t end = std::min(text.size(), begin + longest_side_shown);
  while (is_continuation_byte(text[begin])) --begin;
  while (is_continuation_byte(text[end])) --end;
  return (begin > 0 ? "…" : "") + text.substr(begin, end - begin) + (end < text.size() ? "…" : "");
}

}  // namespace

std::vector<std::string> sides_of_comparison(const Program& program, FunctionId predicate,
                                             std::span<const Value> reading, Context& context) {
  const Function& function = program.functions[predicate];
  std::vector<std::pair<Local, Value>> bound;
  for (const Parameter& parameter : function.parameters)
    bound.push_back({{parameter.local, parameter.name, parameter.type}, reading[bound.size()]});
  const auto value_of = [&](Expr part) {
    for (auto binding = bound.rbegin(); binding != bound.rend(); ++binding)
      part = build::let(binding->first, build::constant(binding->second, binding->first.type), part);
    context.steps = 0;
    return evaluate(program, part, context);
  };

  // The whole was false, so each part on the way down is false, and none of them fails.
  Expr cause = function.body;
  while (!is_comparison(*cause)) {
    const std::vector<Expr> operands = cause->operands;
    if (cause->kind == ExprKind::let) {
      bound.push_back({{cause->local(), cause->name, operands[0]->type}, value_of(operands[0])});
      cause = operands[1];
    } else if (cause->kind == ExprKind::both) {
      cause = operands[value_of(operands[0]).as_bool() ? 1 : 0];
    } else if (cause->kind == ExprKind::conditional) {
      cause = operands[value_of(operands[0]).as_bool() ? 1 : 2];
    } else {
      return {};
    }
  }
  std::string left;
  std::string right;
  write_literal(left, program.types, cause->operands[0]->type, value_of(cause->operands[0]));
  write_literal(right, program.types, cause->operands[1]->type, value_of(cause->operands[1]));
  const auto difference = static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin());
  return {"the left side is  " + part_near(left, difference),
          "the right side is " + part_near(right, difference)};
}

}  // namespace agw::workbench
