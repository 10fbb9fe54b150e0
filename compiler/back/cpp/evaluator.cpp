#include "compiler/back/cpp/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "compiler/back/cpp/action_name.hpp"
#include "compiler/back/cpp/body.hpp"
#include "compiler/back/cpp/stack_loop.hpp"
#include "compiler/back/cpp/tagged_action.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t most_rules_in_a_comment = 8;

/// Inlining into the stack's loop pays where an action is short, and the grammar small enough to compile
/// quickly.
constexpr std::size_t most_inlined_actions = 64;
constexpr std::size_t longest_inlined_action = 1000;

void write_function(Writer& out, std::string_view result, std::string_view name, const Routine& routine) {
  out.open(fmt::format("{} {}({}) {{", result, name, routine.parameters));
  out.lines(routine.statements);
  out.close();
  out.line();
}

std::string signature_in_grammar(const TypeTable& types, const Function& function) {
  std::vector<std::string> parameters;
  for (const Parameter& parameter : function.parameters) {
    parameters.push_back(parameter.name + ": " + type_name(types, parameter.type));
  }
  return fmt::format("fun {}({}): {}", function.name, joined(parameters), type_name(types, function.result));
}

/// The function that starts a trampoline at the step function.
Routine trampoline_start(const Unit& unit, FunctionId id) {
  const Function& function = unit.program.functions[id];
  const FunctionPlan& plan = unit.plans[id];
  Names names({}, &unit.names);
  std::vector<std::string> parameters{"rt::Context& context"};
  std::vector<std::string> arguments{"context"};
  for (const Parameter& parameter : function.parameters) {
    const Term term{names.claim(parameter.name), unit.spelling.type(parameter.type)};
    parameters.push_back(parameter_type(term.type) + " " + term.text);
    arguments.push_back(boxed(term).text);
  }
  const Term run{
      fmt::format("rt::Trampoline::run<{}, {}>({})", plan.step_name, plan.widest, joined(arguments))};
  return {joined(parameters),
          fmt::format("return {};", converted(run, unit.spelling.type(function.result)).text)};
}

void write_functions(Writer& declarations, Writer& out, Unit& unit) {
  const auto write = [&](std::string_view attribute, std::string_view result, std::string_view name,
                         const Routine& routine) {
    declarations.line(fmt::format("{}{} {}({});", attribute, result, name, routine.parameters));
    write_function(out, result, name, routine);
  };
  for (const FunctionId id : unit.functions) {
    const Function& function = unit.program.functions[id];
    const FunctionPlan& plan = unit.plans[id];
    const std::string& result = unit.spelling.type(function.result);
    out.line("// " + comment_text(signature_in_grammar(unit.program.types, function)));
    if (plan.step_name.empty()) {
      write("", result, plan.name, Body(unit).of_function(id));
    } else {
      write("", any_value, plan.step_name, Body(unit).of_function(id));
      write("[[maybe_unused]] ", result, plan.name, trampoline_start(unit, id));
    }
  }
  if (!unit.functions.empty()) declarations.line();
}

void write_extern_default(Writer& out, const Unit& unit, ExternId id) {
  const Function& function = unit.program.externs[id];
  const std::string& body = unit.plans[function.fallback].name;
  Names names({}, &unit.names);
  std::vector<std::string> parameters;
  std::vector<std::string> arguments{"rt::CallingContext::current(this)", string_literal(function.name),
                                     fmt::format("::{}::{}", unit.spelling.namespace_name(), body)};
  for (const Parameter& parameter : function.parameters) {
    arguments.push_back(names.claim(parameter.name));
    parameters.push_back(parameter_type(unit.spelling.qualified_type(parameter.type)) +
                         (body.empty() ? "" : " " + arguments.back()));
  }
  // A body that no parse can reach has no function.
  const std::string statement =
      body.empty() ? "rt::CallingContext::refuse();" : fmt::format("return rt::call({});", joined(arguments));
  write_function(out, unit.spelling.qualified_type(function.result),
                 "Externs::" + unit.spelling.extern_name(id), {joined(parameters), statement});
}

/// Gives the name of each global's function.
std::vector<std::string> write_globals(Writer& out, Unit& unit) {
  std::vector<std::string> names;
  for (const Global& global : unit.program.globals) {
    names.push_back(unit.names.claim("initial_" + global.name));
    out.line("// " + comment_text(fmt::format("{} {}: {}", global.is_parameter ? "param" : "const",
                                              global.name, type_name(unit.program.types, global.type))));
    write_function(out, any_value, names.back(), Body(unit).of_global(global));
  }
  return names;
}

struct ActionFunction {
  std::string name;
  Routine routine;
  bool is_piece = false;
  std::vector<std::string_view> rules;
};

/// Where functions differ only in a constructor, writes their code once, and leaves each a call of that.
void share_among_constructors(Writer& out, Unit& unit, const std::string& tag,
                              std::vector<ActionFunction>& functions) {
  std::vector<std::optional<TaggedAction>> tagged;
  std::unordered_map<std::string, std::size_t> counts;
  for (const ActionFunction& function : functions) {
    tagged.push_back(function.is_piece ? std::nullopt : take_out_tag(function.routine.statements, tag));
    if (tagged.back()) ++counts[tagged.back()->statements];
  }
  std::unordered_map<std::string, std::string> names;
  for (std::size_t index = 0; index < functions.size(); ++index) {
    if (!tagged[index] || counts[tagged[index]->statements] < 2) continue;
    ActionFunction& function = functions[index];
    std::string& name = names[tagged[index]->statements];
    if (name.empty()) {
      name = unit.names.claim("like_" + function.name);
      out.line("// " + comment_text(function.rules.front()));
      out.line("// and others that differ from it only in their constructor");
      write_function(out, "[[gnu::noinline]] bool", name,
                     {function.routine.parameters + ", std::uint32_t " + tag, tagged[index]->statements});
    }
    function.routine.statements = fmt::format("return {}(frame, {});\n", name, tagged[index]->tag);
  }
}

/// Gives the name of each action's function. Actions that come out the same share one.
std::vector<std::string> write_actions(Writer& out, Unit& unit, const Actions& actions) {
  const std::string tag = unit.names.claim("constructor_tag");
  std::vector<ActionFunction> functions;
  std::unordered_map<std::string, std::size_t> positions;
  std::vector<std::string> names;
  for (const Action& action : actions) {
    Routine routine = Body(unit).of_action(action);
    const auto [place, is_new] = positions.try_emplace(routine.statements, functions.size());
    if (is_new)
      functions.push_back({unit.names.claim(action_name(action.origin)), std::move(routine),
                           action.origin.stage == ActionStage::piece});
    functions[place->second].rules.push_back(action.comment);
    names.push_back(functions[place->second].name);
  }

  if (!functions.empty()) {
    out.lines(
        "// The actions. Each is named after the first rule that needs it; rules with the same work share "
        "it.\n\n");
  }
  const auto whole =
      static_cast<std::size_t>(std::ranges::count(functions, false, &ActionFunction::is_piece));
  if (whole > most_inlined_actions) share_among_constructors(out, unit, tag, functions);
  for (const ActionFunction& function : functions) {
    const std::size_t shown = std::min(function.rules.size(), most_rules_in_a_comment);
    for (std::size_t rule = 0; rule < shown; ++rule) out.line("// " + comment_text(function.rules[rule]));
    if (shown < function.rules.size()) out.line(fmt::format("// and {} more", function.rules.size() - shown));
    const bool inlines =
        whole <= most_inlined_actions && function.routine.statements.size() <= longest_inlined_action;
    const std::string_view result = function.is_piece ? "[[gnu::cold]] bool"
                                    : inlines         ? "[[gnu::always_inline]] inline bool"
                                                      : "bool";
    write_function(out, result, function.name, function.routine);
  }
  return names;
}

/// Gives what to pass for the array, which C++ does not allow to be empty.
std::string_view write_array(Writer& out, std::string_view type, std::string_view name,
                             const std::vector<std::string>& functions) {
  if (functions.empty()) return "{}";
  out.open(fmt::format("static constexpr rt::NativeEvaluator::{} {}[] = {{", type, name));
  for (std::size_t index = 0; index < functions.size(); ++index)
    out.line(fmt::format("/* {} */ {},", index, functions[index]));
  out.close("};");
  return name;
}

}  // namespace

void write_evaluator(Writer& out, Writer& defaults, const Compiled& compiled, const Spelling& spelling) {
  Unit unit(compiled.core.program, compiled.actions, spelling);
  Writer declarations;
  Writer definitions;
  write_functions(declarations, definitions, unit);
  const std::vector<std::string> globals = write_globals(definitions, unit);
  const std::vector<std::string> actions = write_actions(definitions, unit, compiled.actions);

  for (const ExternId id : unit.program.externs.ids()) {
    if (unit.program.externs[id].fallback) write_extern_default(defaults, unit, id);
  }

  unit.constants.write(out);
  out.lines(declarations.text());
  out.lines(definitions.text());
  const std::string_view loop = write_stack_loop(out, compiled, actions);
  out.open("const rt::Evaluator& evaluator() {");
  const std::string_view action_array = write_array(out, "Action", "actions", actions);
  const std::string_view global_array = write_array(out, "Initializer", "globals", globals);
  out.line(
      fmt::format("static const rt::NativeEvaluator native({}, {}, {});", action_array, global_array, loop));
  out.line("return native;");
  out.close();
}

}  // namespace agw::compiler::emit
