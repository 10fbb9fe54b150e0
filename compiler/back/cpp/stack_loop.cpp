#include "compiler/back/cpp/stack_loop.hpp"

#include <fmt/core.h>

#include "compiler/back/cpp/direct_states.hpp"
#include "compiler/back/cpp/reduction_cases.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

// One function with more of these takes the C++ compiler longer than it is worth.
constexpr std::size_t most_cases = 160;
constexpr std::size_t most_direct_states = 32;
constexpr std::size_t most_direct_kinds = 64;

void write_loop_over_table(Writer& out, const Compiled& compiled, const std::vector<ReductionCase>& cases) {
  out.open("return machine.run([&](auto&, std::uint32_t rule) __attribute__((always_inline)) {");
  out.open("switch (rule) {");
  for (const ReductionCase& reduction : cases) {
    for (const RuleId id : reduction.rules) {
      out.line(fmt::format("case {}:  // {}", id.index,
                           comment_text(rule_text(compiled.core, compiled.core.rules[id]))));
    }
    write_reduction(out, reduction, "  return machine.reduce", "(rule);");
  }
  out.line("default:");
  out.line("  __builtin_unreachable();");
  out.close();
  out.close("});");
}

}  // namespace

std::string_view write_stack_loop(Writer& out, const Compiled& compiled,
                                  const std::vector<std::string>& actions) {
  const std::vector<ReductionCase> cases = reduction_cases(compiled.tables.stack, actions);
  if (cases.empty() || cases.size() > most_cases) return "nullptr";

  out.line(
      "// The deterministic parser. A reduction pops the children of a rule, runs its action, and pushes "
      "its");
  out.line("// left side.");
  out.open("rt::StackExit stack_loop(rt::Stack& stack) {");
  out.line("using Shape [[maybe_unused]] = rt::ReductionShape;");
  out.line(compiled.tables.late.any
               ? "rt::StackMachine machine(stack, rt::TraceRecorder{stack});  // For the late attributes."
               : "rt::StackMachine machine(stack, rt::NoRecorder{});");
  if (compiled.tables.stack.states.size() <= most_direct_states &&
      compiled.tables.scanner.kinds.size() <= most_direct_kinds) {
    write_direct_states(out, compiled, cases);
  } else {
    write_loop_over_table(out, compiled, cases);
  }
  out.close();
  out.line();
  return "stack_loop";
}

}  // namespace agw::compiler::emit
