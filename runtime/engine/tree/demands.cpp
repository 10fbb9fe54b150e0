#include "runtime/engine/tree/demands.hpp"

#include <fmt/core.h>

#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/complaint.hpp"
#include "runtime/engine/derive/trip_log.hpp"

namespace agw::detail {
namespace {

/// Calls `perform(node, task)` for the tasks in one list of each phrase, children first, until it gives
/// false.
template <class Perform>
bool for_each_task(const Tables& tables, Document& document, std::vector<std::uint32_t> LateRule::*list,
                   Perform perform) {
  for (std::uint32_t phrase = 0; phrase < document.tree.phrases.size(); ++phrase) {
    const RuleId id = document.rule_of(phrase);
    if (!id) continue;
    const LateRule& rule = tables.late.rules[id];
    for (const std::uint32_t task : rule.*list) {
      if (!perform(TreeNode{&document, phrase}, rule.tasks[task])) return false;
    }
  }
  return true;
}

RaisedReport error_in(const Document& document, Extent extent, std::string message) {
  return {true, std::move(message), extent.begin, extent.end, document.file};
}

}  // namespace

Site Demands::prepare_site(std::uint32_t phrase) {
  const TreePlace& place = *input_.places_of(phrase);
  const Extent extent = input_.tree.extent_of(place);
  stepper_.frame().begin = extent.begin;
  stepper_.frame().end = extent.end;
  const RuleId rule = input_.rule_of(phrase);
  return {rule, static_cast<std::uint32_t>(tables_.rules[rule].steps.size()), place.begin, place.end};
}

std::optional<Value> Demands::message_of(TreeNode node, const Task& condition) {
  Value text =
      condition.message.empty() ? unknown_value() : evaluator_.compute(node, condition.message.front());
  return is_unknown(text) ? std::nullopt : std::optional(std::move(text));
}

bool Demands::discard(const TreeEvaluator::Fault& fault) {
  std::string message = fault.message;
  if (Document* document = fault.node.document; document != nullptr && document->file) {
    const std::size_t offset = document->extent_of(fault.node.phrase).begin;
    message += fmt::format(", in {}:{}:{}", document->file->name, document->input.line(offset),
                           document->input.column(offset));
  }
  stepper_.note_failure(prepare_site(fault.blamed), std::move(message));
  return false;
}

bool Demands::check_conditions(std::uint32_t& cost) {
  if (!tables_.late.chooses_by_trees) return true;
  // A false condition may be the very guard of the equation that has failed, and then says more.
  std::optional<TreeEvaluator::Fault> fault;
  const bool holds = for_each_task(tables_, input_, &LateRule::checks, [&](TreeNode node, const Task& task) {
    const Value test = evaluator_.compute(node, task.value);
    if (is_unknown(test) && !input_.is_mended && !fault) fault = evaluator_.fault();
    if (is_unknown(test) || test.as_bool()) return true;
    TripLog::note(task.condition);
    if (!stepper_.object(task.condition, prepare_site(node.phrase), cost,
                         [&] { return message_of(node, task); }))
      return false;
    cost = stepper_.cost();
    input_.tree.violations.push_back({node.phrase, stepper_.violations().back()});
    return true;
  });
  return holds && (!fault || discard(*fault));
}

bool Demands::raise_reports(Phase first_phase, std::vector<RaisedReport>& reports) {
  if (!raise_in(input_, first_phase, reports)) return discard(evaluator_.fault());
  const SymbolId start = input_.context.start;
  for (std::uint32_t slot = 0; slot < tables_.symbols[start].attributes.size(); ++slot) {
    if (tables_.late.symbols[start].phases[slot] != Phase::tree) continue;
    if (is_unknown(evaluator_.value_of({{&input_, input_.tree.root().phrase}, slot})) && !input_.is_mended)
      return discard(evaluator_.fault());
  }
  // Checking a file can load more.
  for (std::size_t number = 1; number < evaluator_.documents().size(); ++number) {
    if (Document& file = *evaluator_.documents()[number]; !file.is_discarded) check_file(file, reports);
  }
  reports.insert(reports.end(), evaluator_.load_errors().begin(), evaluator_.load_errors().end());
  return true;
}

/// False if an equation fails.
bool Demands::raise_in(Document& document, Phase first_phase, std::vector<RaisedReport>& reports) {
  if (first_phase == Phase::tree && !tables_.late.demands_trees) return true;
  return for_each_task(tables_, document, &LateRule::demands, [&](TreeNode node, const Task& task) {
    if (task.phase < first_phase) return true;
    const Value value =
        task.is_report()
            ? evaluator_.compute(node, task.value)
            : evaluator_.value_of(
                  {{&document, document.places_of(node.phrase)[task.target.place].phrase}, task.target.slot});
    if (task.is_report()) evaluator_.raise(document, task, value, reports);
    return !is_unknown(value) || document.is_mended;
  });
}

/// What would discard the input's tree is an error in a loaded file.
void Demands::check_file(Document& document, std::vector<RaisedReport>& reports) {
  const bool holds =
      for_each_task(tables_, document, &LateRule::checks, [&](TreeNode node, const Task& task) {
        const Value test = evaluator_.compute(node, task.value);
        if (is_unknown(test) && !document.is_mended) {
          report_fault(reports);
          return false;
        }
        if (is_unknown(test) || test.as_bool()) return true;
        const auto [message, extent] = read_complaint(message_of(node, task), document.extent_of(node.phrase),
                                                      document.input, document.number());
        reports.push_back(
            error_in(document, extent, condition_message(tables_.conditions[task.condition], message)));
        return false;
      });
  if (holds && !raise_in(document, Phase::conditions, reports)) report_fault(reports);
}

void Demands::report_fault(std::vector<RaisedReport>& reports) const {
  const auto& [node, blamed, message] = evaluator_.fault();
  if (node.document != nullptr)
    reports.push_back(error_in(*node.document, node.document->extent_of(node.phrase), message));
}

void Demands::prepare_for_display(bool everything) {
  if (!everything && !tables_.late.labels_trees) return;
  for (std::uint32_t phrase = 0; phrase < input_.tree.phrases.size(); ++phrase) {
    if (!input_.is_visible(phrase)) continue;
    const LateSymbol& symbol = tables_.late.symbols[input_.symbol_of(phrase)];
    for (const std::uint32_t slot : symbol.labelled) evaluator_.value_of({{&input_, phrase}, slot});
    for (std::uint32_t slot = 0; everything && slot < symbol.phases.size(); ++slot)
      evaluator_.value_of({{&input_, phrase}, slot});
  }
}

}  // namespace agw::detail
