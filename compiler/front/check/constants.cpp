#include "compiler/front/check/constants.hpp"

#include <set>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/function_values.hpp"
#include "compiler/interpret/interpreter.hpp"

namespace agw::compiler::check {

/// Calls `see` with the vertex of each global and function that is used. Returns whether nothing else is read
/// from outside the expression.
template <class Visitor>
bool Constants::visit_references(const Expr& expression, Visitor see) const {
  bool is_closed = true;
  // A function that the typer has added since, such as the code of a function value, has no vertex.
  std::set<FunctionId> entered;
  std::vector<Expr> pending{expression};
  const auto see_function = [&](FunctionId function) {
    const auto vertex = static_cast<std::uint32_t>(program_.globals.size()) + function.index;
    if (vertex < users_.size()) return see(vertex);
    if (entered.insert(function).second) pending.push_back(program_.functions[function].body);
  };
  const auto see_node = [&](const Expr& node) {
    if (const FunctionId function = function_named(program_, *node)) return see_function(function);
    switch (node->kind) {
      case ExprKind::global:
        return see(node->global().index);
      case ExprKind::extern_call:
      case ExprKind::child:
      case ExprKind::place:
      case ExprKind::gathered:
      case ExprKind::inherited:
      case ExprKind::defined:
        is_closed = false;
        return;
      default:
        return;
    }
  };
  for (std::size_t next = 0; next < pending.size(); ++next) visit(Expr(pending[next]), see_node);
  return is_closed;
}

Constants::Constants(Program& program, Diagnostics& diagnostics)
    : program_(program), diagnostics_(diagnostics) {
  std::vector<Expr> bodies;
  for (const Global& global : program.globals) bodies.push_back(global.value);
  for (const Function& function : program.functions) bodies.push_back(function.body);
  users_.resize(bodies.size());
  failed_.resize(bodies.size());
  context_.globals.resize(program.globals.size());

  std::vector<std::uint32_t> varying;
  for (std::uint32_t vertex = 0; vertex < bodies.size(); ++vertex) {
    const bool is_closed =
        visit_references(bodies[vertex], [&](std::uint32_t used) { users_[used].push_back(vertex); });
    const bool is_parameter =
        vertex < program.globals.size() && program.globals[GlobalId(vertex)].is_parameter;
    if (!is_closed || is_parameter) varying.push_back(vertex);
  }
  varies_ = reachable_from_any(users_, std::move(varying));
}

void Constants::mark_failed(std::uint32_t vertex) {
  for (std::vector<std::uint32_t> pending{vertex}; !pending.empty();) {
    const std::uint32_t next = pending.back();
    pending.pop_back();
    if (failed_[next]) continue;
    failed_[next] = true;
    pending.insert(pending.end(), users_[next].begin(), users_[next].end());
  }
}

void Constants::fold_globals() {
  for (const GlobalId id : program_.global_order) {
    Global& global = program_.globals[id];
    if (!is_constant(global.value)) continue;

    const Span span = global.value->span.file ? global.value->span : global.span;
    if (const std::optional<Value> value = value_of(global.value, span)) {
      context_.globals[id] = *value;
      global.value = build::with_span(build::constant(*value, global.type), span);
    } else {
      mark_failed(id.index);
    }
  }
}

bool Constants::is_constant(const Expr& expression) const {
  bool varies = false;
  const bool is_closed = visit_references(expression, [&](std::uint32_t used) { varies |= varies_[used]; });
  return is_closed && !varies;
}

std::optional<Value> Constants::value_of(const Expr& expression, Span span) {
  if (!can_evaluate_) return std::nullopt;
  if (expression->kind == ExprKind::constant) return expression->value;

  bool rests_on_failure = false;
  visit_references(expression, [&](std::uint32_t used) { rests_on_failure |= failed_[used]; });
  if (rests_on_failure) return std::nullopt;

  try {
    context_.steps = 0;
    context_.depth = 0;
    return evaluate(program_, expression, context_);
  } catch (const Failure& failure) {
    diagnostics_.error("failed-constant", span, "this constant has no value: " + failure.message)
        .help("it is computed when the grammar is read, so it must not fail");
  } catch (const LimitReached& limit) {
    diagnostics_.error("endless-constant", span, "this constant cannot be computed: " + limit.message)
        .help(
            "look for a recursion that never reaches its base case; no option raises the limits on a "
            "constant, but a `param` is computed under those of the parse");
    give_up();
  }
  return std::nullopt;
}

}  // namespace agw::compiler::check
