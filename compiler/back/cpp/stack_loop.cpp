#include "compiler/back/cpp/stack_loop.hpp"

#include <fmt/core.h>

#include <map>

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

/// One function with more cases than this takes the C++ compiler longer than it is worth.
constexpr std::size_t most_cases = 160;

/// `action` is empty where the children's values already are those of the left side.
void write_reduction(Writer& out, const ReductionShape& shape, std::string_view action) {
  constexpr std::string_view head = "  return machine.reduce<";
  const std::string margin(head.size(), ' ');
  out.line(fmt::format("{}Shape{{.left = {}, .length = {}, .kept = {}, .consumed = {}, .width = {},", head,
                       shape.left, shape.length, shape.kept, shape.consumed, shape.width));
  out.line(fmt::format("{}      .inspects = {}}}{}{}>(rule);", margin, shape.inspects,
                       action.empty() ? "" : ", ", action));
}

}  // namespace

std::string_view write_stack_loop(Writer& out, const Compiled& compiled,
                                  const std::vector<std::string>& actions) {
  const IdVector<RuleId, StackRule>& rules = compiled.tables.stack.rules;
  const auto action_of = [&](const StackRule& rule) { return rule.action ? actions[rule.action.index] : ""; };
  // Rules that reduce alike share a case. The cases are in the order of their first rules.
  std::vector<std::vector<RuleId>> cases;
  std::map<std::pair<ReductionShape, std::string>, std::size_t> positions;
  for (const RuleId id : rules.ids()) {
    if (rules[id].needs_chart) continue;
    const auto [position, is_new] =
        positions.try_emplace({rules[id].shape, action_of(rules[id])}, cases.size());
    if (is_new) cases.emplace_back();
    cases[position->second].push_back(id);
  }
  if (cases.empty() || cases.size() > most_cases) return "nullptr";

  out.line(
      "// The deterministic parser. A case pops the children of a rule, runs its action, and pushes its left "
      "side.");
  out.open("rt::StackExit stack_loop(rt::Stack& stack) {");
  out.line("using Shape = rt::ReductionShape;");
  out.line(compiled.tables.late.any ? "using Recorder = rt::TraceRecorder;  // For the late attributes."
                                    : "using Recorder = rt::NoRecorder;");
  out.open(
      "const auto reduce = [](rt::StackMachine<Recorder>& machine, std::uint32_t rule) "
      "__attribute__((always_inline)) {");
  out.open("switch (rule) {");
  for (const std::vector<RuleId>& ids : cases) {
    for (const RuleId id : ids) {
      out.line(fmt::format("case {}:  // {}", id.index,
                           comment_text(rule_text(compiled.core, compiled.core.rules[id]))));
    }
    write_reduction(out, rules[ids.front()].shape, action_of(rules[ids.front()]));
  }
  out.line("default:");
  out.line("  __builtin_unreachable();");
  out.close();
  out.close("};");
  out.line(fmt::format("return rt::StackMachine(stack, Recorder({})).run(reduce);",
                       compiled.tables.late.any ? "stack" : ""));
  out.close();
  out.line();
  return "stack_loop";
}

}  // namespace agw::compiler::emit
