#include "workbench/lab/attribution.hpp"

#include <fmt/core.h>

#include "runtime/engine/derive/complaint.hpp"
#include "runtime/forest/attribute_text.hpp"

namespace agw::workbench::lab {

Attribution::Attribution(const Problem& problem)
    : problem_(problem),
      tables_(problem.compiled.tables),
      interpreter_(problem.compiled.core.program, problem.compiled.actions),
      context_{.limits = problem.options.limits, .input = &problem.input},
      words_(tables_) {}

std::optional<std::string> Attribution::evaluate_globals() {
  IdVector<GlobalId, std::optional<Value>> settings(tables_.globals.size());
  for (const auto& [parameter, value] : problem_.options.settings) settings[parameter] = value;
  context_.globals.resize(tables_.globals.size());
  for (const GlobalId global : tables_.global_order) {
    context_.steps = context_.depth = 0;
    try {
      context_.globals[global] =
          settings[global] ? *settings[global] : interpreter_.initial_value(global, context_);
    } catch (const Failure& failure) {
      return fmt::format("`{}` has no value: {}", tables_.globals[global].name, failure.message);
    }
  }
  return std::nullopt;
}

Evaluation Attribution::step(RuleId id, std::size_t dot, const Values& kept, const Values& child,
                             Position origin, Position middle, Position end) {
  const Rule& rule = tables_.rules[id];
  if (rule.steps.empty())
    return run(rule.empty_action, problem_.grammar.symbols[rule.left].attributes.size(), {}, {}, end, end,
               end);
  return run(rule.steps[dot].action, rule.steps[dot].width, kept, child, origin, middle, end);
}

Evaluation Attribution::classify(SymbolId symbol, const Values& reading, Position origin, Position end) {
  const ActionId action = tables_.symbols[symbol].classify;
  return action ? run(action, reading.size(), {}, reading, origin, origin, end) : Evaluation{reading};
}

std::vector<Values> Attribution::readings_of_token(SymbolId terminal, Position position) {
  if (tables_.symbols[terminal].role != SymbolRole::word) return {Values()};
  std::vector<Values> readings;
  for (const WordEntry entry : tables_.scanner.entries(problem_.tokens[position])) {
    if (entry.terminal != terminal) continue;
    const std::span<const Value> values = words_.of(entry);
    readings.emplace_back(values.begin(), values.end());
  }
  return readings;
}

std::string Attribution::describe(SymbolId symbol, const Values& reading) const {
  return problem_.name(symbol) +
         attribute_text(tables_.types, problem_.grammar.symbols[symbol].attributes, reading);
}

Evaluation Attribution::run(ActionId action, std::size_t width, const Values& kept, const Values& child,
                            Position origin, Position middle, Position end) {
  if (!action) return {};
  const std::vector<Token>& tokens = problem_.tokens;
  // An empty symbol sits at the start of the next token.
  const auto begin_of = [&](Position from) {
    return from < tokens.size() ? tokens[from].begin : problem_.input.size();
  };
  const auto end_of = [&](Position from) { return from < end ? tokens[end - 1].end : begin_of(from); };

  Evaluation result{Values(width)};
  Frame frame{.context = context_,
              .kept = kept.data(),
              .incoming = child.data(),
              .out = result.values.data(),
              .begin = begin_of(origin),
              .end = end_of(origin),
              .child_begin = begin_of(middle),
              .child_end = end_of(middle),
              .referee = this};
  context_.steps = context_.depth = 0;
  try {
    if (interpreter_.run(action, frame)) return result;
    return {.failure = std::move(failure_)};
  } catch (const Failure& failure) {
    return {.failure = "an equation has no value: " + failure.message};
  }
}

bool Attribution::tolerates(ConditionId id, std::optional<Value> message) {
  const ConditionInfo& condition = tables_.conditions[id];
  failure_ =
      fmt::format("`{}` fails ({}:{})", condition.text, condition.location.file, condition.location.line);
  if (const auto text = read_complaint(message, {}, Input()).message) failure_ += ": " + *text;
  return false;
}

}  // namespace agw::workbench::lab
