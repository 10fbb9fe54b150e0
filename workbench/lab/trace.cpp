#include "workbench/lab/trace.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "agw/detail/parse/engine.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "workbench/lab/algorithms.hpp"

namespace agw::workbench::lab {
namespace {

struct System {
  std::string_view name;
  void (*run)(const Problem&, Trace&);
};

/// In the order of `Algorithm`.
constexpr System systems[] = {{"schabes", run_schabes},
                              {"earley", run_earley},
                              {"glr", run_glr},
                              {"top-down", run_top_down},
                              {"unger", run_unger}};

bool has_attributes(const Core& core) {
  return !core.conditions.empty() ||
         std::ranges::any_of(core.symbols, [](const CoreSymbol& symbol) { return symbol.slot_count() > 0; });
}

void note_unknown_word(const Problem& problem, Trace& trace) {
  for (Position position = 0; position < problem.length(); ++position) {
    const Token& token = problem.tokens[position];
    if (token.kind != Token::lexical_error) continue;
    trace.notes.push_back(fmt::format("{}, at line {}, column {}, is no token of the grammar",
                                      problem.quoted_token(position), problem.input.line(token.begin),
                                      problem.input.column(token.begin)));
    return;
  }
}

void note_variants(const Problem& problem, Trace& trace) {
  const auto& symbols = problem.grammar.symbols;
  const auto variant =
      std::ranges::find_if(symbols, [](const CoreSymbol& symbol) { return !!symbol.variant_of; });
  if (variant == symbols.end()) return;
  trace.notes.push_back(
      fmt::format("precedence is written into the rules: `{}` is `{}` with only the "
                  "productions that its place allows",
                  variant->name, problem.name(variant->variant_of)));
}

std::string late_attribute_names(const Compiled& compiled) {
  std::vector<std::string> names;
  for (const SymbolId id : compiled.expanded.symbols.ids()) {
    const CoreSymbol& symbol = compiled.expanded.symbols[id];
    for (std::size_t slot = 0; symbol.role == SymbolRole::nonterminal && slot < symbol.slot_count(); ++slot) {
      const std::string name = "`" + symbol.slot(slot).name + "`";
      if (compiled.phases.of[id][slot] != Phase::early && std::ranges::count(names, name) == 0)
        names.push_back(name);
    }
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

/// Correa's algorithm is for synthesized attributes. The others need the forest, which only the engine
/// builds.
void evaluate_late_attributes(const Problem& problem, Trace& trace) {
  const Compiled& compiled = problem.compiled;
  trace.notes.push_back(fmt::format(
      "the items leave out what is computed after the parse ({}), and the conditions that read it; the "
      "verdict and the readings include them, by the pass that `agw parse` makes over the forest",
      late_attribute_names(compiled)));
  if (!trace.accepted) return;

  const Interpreter interpreter(compiled.core.program, compiled.actions);
  Engine engine(compiled.tables, interpreter);
  for (const auto& [parameter, value] : problem.options.settings) engine.set(parameter, value);
  Outcome outcome = engine.parse(problem.input, {.limits = problem.options.limits});
  trace.accepted = outcome.accepted();
  trace.readings = std::move(outcome.readings);
  for (const Error& error : outcome.errors) {
    if (error.kind == ErrorKind::limit) trace.halt = {Halt::Kind::limit, error.message};
    if (!trace.halt) trace.notes.push_back("that pass rejects the input: " + error.message);
  }
}

}  // namespace

std::string_view name_of(Algorithm algorithm) {
  return systems[static_cast<std::size_t>(algorithm)].name;
}

Trace trace(Algorithm algorithm, const Compiled& compiled, const Input& input, const TraceOptions& options) {
  const Problem problem(compiled, input, options);
  Trace trace{algorithm};
  if (algorithm != Algorithm::earley && has_attributes(compiled.expanded)) {
    trace.notes.push_back(
        "every algorithm but `earley` ignores attributes and conditions, and gives the verdict of the "
        "context-free base");
  }
  note_variants(problem, trace);
  note_unknown_word(problem, trace);

  try {
    systems[static_cast<std::size_t>(algorithm)].run(problem, trace);
  } catch (const LimitReached& limit) {
    const std::string remedy =
        limit.option.empty() ? "" : fmt::format("raise the limit with `{}`", limit.option);
    if (!trace.halt) trace.halt = {Halt::Kind::limit, limit.message, remedy};
  }
  if (trace.halt) trace.readings.clear();
  trace.accepted = !trace.halt && !trace.goals.empty();
  if (algorithm == Algorithm::earley && compiled.phases.any_late) evaluate_late_attributes(problem, trace);
  return trace;
}

}  // namespace agw::workbench::lab
