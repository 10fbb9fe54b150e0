#include "compiler/back/cpp/unit.hpp"

#include <algorithm>

#include "compiler/back/cpp/expression_shape.hpp"
#include "compiler/forms/actions/reach.hpp"
#include "compiler/forms/grammar/components.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t many_actions = 100;

}  // namespace

Unit::Unit(const Program& program, const Actions& actions, const Spelling& spelling)
    : program(program),
      spelling(spelling),
      names({}, &spelling.names()),
      constants(program.types),
      functions(find_reach(program, actions).functions),
      plans(program.functions.size()),
      has_many_actions(actions.size() > many_actions) {
  Graph graph(program.functions.size());
  for (const FunctionId function : functions) {
    for (const FunctionId callee : tail_calls(program.functions[function].body)) {
      graph[function.index].push_back(callee.index);
    }
  }

  const Components groups = find_components(graph);
  for (const FunctionId function : functions) {
    FunctionPlan& plan = plans[function];
    plan.name = names.claim(program.functions[function].name);
    plan.group = groups.of[function.index];
    const std::vector<std::uint32_t>& members = groups.members[plan.group];
    plan.loops = groups.on_cycle[function.index] && members.size() == 1;
    if (members.size() > 1) plan.step_name = names.claim(plan.name + "_step");
    for (const std::uint32_t member : members) {
      plan.widest = std::max(plan.widest, program.functions[FunctionId(member)].parameters.size());
    }
  }
}

}  // namespace agw::compiler::emit
