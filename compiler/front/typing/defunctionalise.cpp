#include "compiler/front/typing/defunctionalise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/forms/grammar/components.hpp"

namespace agw::compiler::typing {
namespace {

bool is_generic(TypeLattice& types, const Function& function) {
  const auto is_open = [&](TypeId type) { return types.is_open(type); };
  return is_open(function.result) || std::ranges::any_of(parameter_types(function), is_open);
}

/// Reads the variables of `declared` off `actual`. The result of a call may have been widened where it
/// stands, though never within a function type, so the narrowest reading is the true one.
void read_variables(TypeLattice& types, TypeId declared, TypeId actual, Substitution& variables) {
  if (types.kind(declared) == TypeKind::variable) {
    TypeId& known = variables.try_emplace(declared, actual).first->second;
    if (types.widens(actual, known)) known = actual;
  } else if (types.same_shape(declared, actual)) {
    for (std::size_t position = 0; position < types.table[declared].arguments.size(); ++position)
      read_variables(types, types.argument(declared, position), types.argument(actual, position), variables);
  }
}

}  // namespace

void Defunctionaliser::rewrite_declarations() {
  take_new_functions();
  for (Global& global : environment_.program.globals) global.value = rewritten(global.value, {global.name});
  finish_jobs();
}

Expr Defunctionaliser::rewrite_root(const Expr& expression) {
  take_new_functions();
  Expr result = rewritten(expression, {"fun"});
  finish_jobs();
  return result;
}

/// Sorts the functions that the typer has added since the last time. No earlier one calls them.
void Defunctionaliser::take_new_functions() {
  auto& functions = environment_.program.functions;
  const std::size_t first = functions_seen_;
  Graph generic_callers(functions.size() - first);
  std::vector<std::uint32_t> with_values;
  for (std::uint32_t vertex = 0; vertex < generic_callers.size(); ++vertex) {
    const FunctionId id(first + vertex);
    if (!is_generic(types_, functions[id])) {
      jobs_.push_back({id, functions[id].body, {functions[id].name}});
      continue;
    }
    compiler::visit(functions[id].body, [&](const Expr& node) {
      const bool is_call = node->kind == ExprKind::call;
      if (is_call && node->function().index >= first)
        generic_callers[node->function().index - first].push_back(vertex);
      if (node->kind == ExprKind::lambda || node->kind == ExprKind::value_call ||
          (is_call && templates_.contains(node->function()))) {
        with_values.push_back(vertex);
      }
    });
  }

  const std::vector<bool> is_template = reachable_from_any(generic_callers, std::move(with_values));
  for (std::size_t vertex = 0; vertex < is_template.size(); ++vertex) {
    if (!is_template[vertex]) continue;
    Function& function = functions[FunctionId(first + vertex)];
    templates_[FunctionId(first + vertex)] = std::exchange(
        function.body, build::fail(function.result, "only the copies of this function are called"));
  }
}

void Defunctionaliser::finish_jobs() {
  for (; !jobs_.empty(); jobs_.pop_front()) {
    const Job& job = jobs_.front();
    const Expr body = rewritten(job.body, job.setting);
    environment_.program.functions[job.function].body = body;
  }
  functions_seen_ = environment_.program.functions.size();
  environment_.report_runaway_type();
}

Expr Defunctionaliser::rewritten(const Expr& expression, const Setting& setting) {
  return rewrite_bottom_up(expression, [&](const Expr& node) {
    return rewritten_node(build::with_type(node, types_.substitute(node->type, setting.variables)), setting);
  });
}

Expr Defunctionaliser::rewritten_node(const Expr& node, const Setting& setting) {
  Expr result;
  if (node->kind == ExprKind::lambda) {
    result = build::construct(node->type, tag_of(*node, setting), node->operands);
  } else if (node->kind == ExprKind::value_call) {
    result = build::call(dispatcher_of(node->operands[0]->type).function(), node->type, node->operands);
  } else if (node->kind == ExprKind::call && templates_.contains(node->function())) {
    const FunctionId instance = instance_for(*node, setting);
    result = instance ? build::call(instance, node->type, node->operands, node->name)
                      : build::with_type(environment_.invalid(), node->type);
  }
  return result ? build::with_span(result, node->span) : node;
}

std::uint32_t Defunctionaliser::tag_of(const Expression& value, const Setting& setting) {
  const Lambda& lambda = environment_.lambdas[value.lambda()];
  std::vector<FieldType> captures;
  std::vector<TypeId> telling;
  for (const Local& capture : lambda.captures) {
    captures.push_back({capture.name, types_.substitute(capture.type, setting.variables)});
    telling.push_back(captures.back().type);
  }
  telling.emplace_back();
  for (const TypeId type : lambda.named_for) telling.push_back(types_.substitute(type, setting.variables));
  const ValueKey key = lambda.name.empty() ? ValueKey{value.type, {}, {}, value.lambda(), setting.variables}
                                           : ValueKey{value.type, lambda.name, telling, 0, {}};
  if (const auto known = tags_.find(key); known != tags_.end()) return known->second;

  Dispatcher& dispatcher = dispatcher_of(value.type);
  const std::string name = dispatcher.claim_name(lambda.name, setting.owner);
  Function code{.name = name, .result = lambda.body->type, .body = lambda.body, .span = lambda.span};
  for (const std::vector<Local>& locals : {lambda.captures, lambda.parameters}) {
    for (const Local& local : locals) code.parameters.push_back({local.name, local.type, local.number});
  }
  return tags_[key] = dispatcher.add(name, captures, add_copy(std::move(code), setting));
}

/// Absent after an error.
FunctionId Defunctionaliser::instance_for(const Expression& call, const Setting& setting) {
  Function function = environment_.program.functions[call.function()];
  Substitution variables;
  read_variables(types_, function.result, call.type, variables);
  Substitution passed;
  for (std::size_t position = 0; position < call.operands.size(); ++position)
    read_variables(types_, function.parameters[position].type, call.operands[position]->type, passed);
  for (const auto& [variable, type] : passed) variables[variable] = type;
  if (const auto known = instances_.find({call.function(), variables}); known != instances_.end())
    return known->second;

  const bool is_large = std::ranges::any_of(
      variables, [&](const auto& entry) { return types_.size(entry.second) > largest_type; });
  if (!has_run_away_ &&
      (is_large || setting.generation >= most_generations || instances_.size() >= most_instances)) {
    has_run_away_ = true;
    environment_.diagnostics
        .error("too-many-instances", call.span.file ? call.span : function.span,
               fmt::format("`{}` would be needed for ever more types", function.name))
        .note(function.span, "it makes or calls function values, so it is compiled anew for each")
        .help("no option raises this limit; let a recursive call keep the types of its arguments");
  }
  if (has_run_away_) return {};
  function.body = templates_.at(call.function());
  const Setting inner{function.name, variables, setting.generation + 1};
  return instances_[{call.function(), variables}] = add_copy(std::move(function), inner);
}

FunctionId Defunctionaliser::add_copy(Function function, Setting setting) {
  for (Parameter& parameter : function.parameters)
    parameter.type = types_.substitute(parameter.type, setting.variables);
  function.result = types_.substitute(function.result, setting.variables);
  const Expr body = function.body;
  const FunctionId id = environment_.program.functions.add(std::move(function));
  jobs_.push_back({id, body, std::move(setting)});
  return id;
}

Dispatcher& Defunctionaliser::dispatcher_of(TypeId type) {
  return dispatchers_.try_emplace(type, environment_, type).first->second;
}

}  // namespace agw::compiler::typing
