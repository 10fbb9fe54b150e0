#include "runtime/parse/why.hpp"

#include "runtime/engine/derive/complaint.hpp"
#include "runtime/forest/tree_cursor.hpp"
#include "runtime/parse/acceptance.hpp"
#include "runtime/parse/explanations.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/rejection.hpp"

namespace agw::detail {
namespace {

std::uint32_t least_weight(const Tables& tables) {
  return tables.principles.empty() ? 1
                                   : std::ranges::min(tables.principles, {}, &PrincipleInfo::weight).weight;
}

/// Whether the conditions of this choice could see a phrase that consists of inserted tokens: their own, or a
/// child with attributes.
bool judges_insertion(const Tables& tables, const Forest& forest, std::span<const Choice> choices,
                      std::size_t index) {
  const std::vector<std::uint32_t>& insertions = forest.mending.insertions;
  const auto is_inserted = [&](const Node& node) {
    const auto count =
        std::ranges::lower_bound(insertions, node.end) - std::ranges::lower_bound(insertions, node.begin);
    return count > 0 && count == node.end - node.begin;
  };
  if (is_inserted(forest.nodes[choices[index].node])) return true;
  for (;; ++index) {
    const Derivation& derivation = forest.derivations[choices[index].derivation];
    if (!derivation.child) return false;
    const Node& child = forest.nodes[derivation.child];
    const SymbolInfo& symbol = tables.symbols[child.symbol];
    if (symbol.role == SymbolRole::nonterminal && !symbol.attributes.empty() && is_inserted(child))
      return true;
    if (!derivation.before) return false;
  }
}

/// The bound of the next run. A high one is dear where rival analyses break many conditions, so it rises
/// slowly. But where recovery has met only scattered ones, the analysis is likely to break them all: after
/// one modest step, the bound is what the whole input would need at that rate.
std::uint32_t next_bound(const Tables& tables, const Input& input, const RunSettings& settings,
                         const Recognition& run) {
  constexpr std::uint64_t tokens_for_each_violation = 16;
  const std::uint64_t modest = 8 * std::uint64_t{least_weight(tables)};
  const std::uint64_t bound = settings.cost_bound;
  const std::uint64_t broken = settings.forest->violations.size();
  std::uint64_t next = bound + bound / 4;
  if (settings.lenient && broken * tokens_for_each_violation <= run.position) {
    const std::uint64_t needed = 2 * broken * least_weight(tables) * (input.size() / (run.token.end + 1) + 1);
    next = std::max(next, bound < modest ? std::min(needed, modest) : needed);
  }
  return std::max(run.least_cut_off,
                  static_cast<std::uint32_t>(std::min<std::uint64_t>(next, UINT32_MAX / 4)));
}

std::uint64_t most_work(const Input& input, const ParseOptions& options) {
  return std::max(options.limits.derivations, options.limits.derivations + 256 * input.size());
}

/// An early condition blames the children up to the one at which it was checked. Where a phrase has been
/// visited after the parse, every condition blames the whole of it.
NodeId blamed_node(const Tables& tables, const Forest& forest, std::span<const Choice> choices,
                   const Choice& choice) {
  if (!tables.late.any || tables.late.symbols[tables.rules[choice.rule].left].busy == 0) return choice.node;
  const Choice* phrase = &choice;
  while (!forest.nodes[phrase->node].symbol) phrase = &choices[phrase->parent];
  return phrase->node;
}

}  // namespace

std::vector<Violation> first_violations(const Tables& tables, const Input& input, const Forest& forest) {
  std::vector<std::pair<Extent, const BrokenCondition*>> broken;
  TreeCursor cursor(forest, tables);
  cursor.next();
  const std::span<const Choice> choices = cursor.choices();
  for (std::size_t index = 0; index < choices.size(); ++index) {
    for (const BrokenCondition& violation : forest.violations_of(choices[index].derivation)) {
      if (!judges_insertion(tables, forest, choices, index))
        broken.emplace_back(forest.extent_of(blamed_node(tables, forest, choices, choices[index])),
                            &violation);
    }
  }
  std::ranges::stable_sort(broken, {}, [](const auto& entry) {
    return std::tuple(entry.first.end, ~entry.first.begin, entry.second->condition);
  });
  std::vector<Violation> violations;
  for (const auto& [phrase, violation] : broken) {
    const ConditionInfo& condition = tables.conditions[violation->condition];
    const auto [message, extent] = read_complaint(
        violation->has_message ? std::optional(violation->message) : std::nullopt, phrase, input);
    violations.push_back({condition_message(condition, message), extent.begin, extent.end,
                          input.line(extent.begin), input.column(extent.begin),
                          condition_note(tables, condition),
                          condition.principle ? tables.principles[condition.principle].name : ""});
  }
  return violations;
}

Recognition find_cheapest(Driver& driver, const Tables& tables, const Input& input,
                          const ParseOptions& options, RunSettings settings) {
  settings.cost_bound = least_weight(tables);
  settings.messages = options.diagnose;
  settings.total_work = most_work(input, options);
  for (;;) {
    Recognition run = driver.run(settings);
    if (!run.readings.empty()) {
      const std::uint32_t least = run.readings.front().cost;
      std::erase_if(run.readings, [&](const Reading& reading) { return reading.cost > least; });
    }
    if (run.limit || !run.readings.empty() || run.least_cut_off > UINT32_MAX / 4) return run;
    settings.total_work -= std::min(settings.total_work, run.work);
    settings.cost_bound = next_bound(tables, input, settings, run);
  }
}

Explanation explain(Driver& driver, const Tables& tables, const Input& input, const ParseOptions& options,
                    const std::shared_ptr<Forest>& forest, Outcome& outcome) {
  std::vector<Error>& errors = outcome.errors;
  Recognition run = find_cheapest(driver, tables, input, options, {.forest = forest.get()});
  if (run.limit) {
    errors.push_back(limit_error(input, run));
    errors.back().message = "no explanation was found: " + errors.back().message;
  }
  if (run.readings.empty()) return {};

  const std::uint32_t cost = run.readings.front().cost;
  root_readings(run, *forest);
  std::erase_if(run.reports, [](const RaisedReport& report) { return report.is_error; });
  outcome.reports = std::move(run.reports);
  auto explanations = find_explanations(*forest, tables, most_work(input, options));
  if (!explanations) {
    errors.push_back(error_at(ErrorKind::limit, input, {},
                              "there are too many explanations to list; --max-derivations raises the limit"));
    explanations.emplace();
  }
  return {cost, first_violations(tables, input, *forest), forest, std::move(*explanations)};
}

}  // namespace agw::detail
