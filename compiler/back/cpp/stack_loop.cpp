#include "compiler/back/cpp/stack_loop.hpp"

#include <fmt/core.h>

#include <map>

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

/// One function with more cases than this takes the C++ compiler longer than it is worth.
constexpr std::size_t most_cases = 160;

}  // namespace

std::string_view write_stack_loop(Writer& out, const Compiled& compiled,
                                  const std::vector<std::string>& actions) {
  const IdVector<RuleId, StackRule>& rules = compiled.tables.stack.rules;
  std::map<std::pair<ReductionShape, std::string>, std::vector<RuleId>> cases;
  for (const RuleId id : rules.ids()) {
    const StackRule& rule = rules[id];
    if (!rule.needs_chart)
      cases[{rule.shape, rule.action ? ", " + actions[rule.action.index] : ""}].push_back(id);
  }
  if (cases.empty() || cases.size() > most_cases) return "nullptr";

  out.open("agw::detail::StackExit stack_loop(agw::detail::Stack& stack) {");
  out.line("using Shape = agw::detail::ReductionShape;");
  out.open(
      "return agw::detail::StackMachine(stack).run([](agw::detail::StackMachine<>& machine, std::uint32_t "
      "rule) "
      "__attribute__((always_inline)) {");
  out.open("switch (rule) {");
  for (const auto& [reduction, ids] : cases) {
    const auto& [shape, action] = reduction;
    for (const RuleId id : ids) {
      out.line(fmt::format("case {}:  // {}", id.index,
                           comment_text(rule_text(compiled.core, compiled.core.rules[id]))));
    }
    out.line(fmt::format("  return machine.reduce<Shape{{{}, {}, {}, {}, {}, {}}}{}>(rule);", shape.left,
                         shape.length, shape.kept, shape.consumed, shape.width, shape.inspects, action));
  }
  out.line("default:");
  out.line("  __builtin_unreachable();");
  out.close();
  out.close("});");
  out.close();
  out.line();
  return "stack_loop";
}

}  // namespace agw::compiler::emit
