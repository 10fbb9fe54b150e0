// The part of LateEvaluation that takes the steps of one derivation, each as soon as it can be taken.
#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/derive/trip_log.hpp"
#include "runtime/engine/late/late_pass.hpp"

namespace agw::detail {

/// Goes on up to the next visit, a failure or an answer.
void LateEvaluation::proceed(Attempt attempt) {
  while (const BinaryRule::Step* step = next_step(attempt)) {
    if (step->is_visit()) return visit(*step, attempt);
    if (!perform(*step, attempt)) return;
  }
  conclude(attempt);
}

std::size_t LateEvaluation::count_known(const std::vector<std::uint32_t>& places,
                                        const Attempt& attempt) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      places, [&](std::uint32_t place) { return !is_pending(rows_[attempt.row + place]); }));
}

/// The first step that has all it reads or, failing that, the first visit that has something new to pass
/// down.
const BinaryRule::Step* LateEvaluation::next_step(Attempt& attempt) const {
  const BinaryRule& level = *activations_.back().level;
  const BinaryRule::Step* in_part = nullptr;
  for (std::uint32_t index = attempt.first_open; index < level.steps.size(); ++index) {
    const BinaryRule::Step& step = level.steps[index];
    const Value& mark = rows_[attempt.row + step.target];
    bool is_done = !is_pending(mark);
    if (step.is_visit()) {
      const std::vector<std::uint32_t>& down = (step.task != nullptr ? level.child : level.before).down;
      const std::size_t known = count_known(down, attempt);
      const bool has_news = !is_done || static_cast<std::size_t>(mark.small_integer()) < known;
      if (has_news && known == down.size()) return &step;
      if (has_news && in_part == nullptr) in_part = &step;
      is_done = known == down.size();
    } else if (!is_done && count_known(step.inputs, attempt) == step.inputs.size() &&
               count_known(step.message_inputs, attempt) == step.message_inputs.size()) {
      return &step;
    }
    if (is_done && index == attempt.first_open) ++attempt.first_open;
  }
  return in_part;
}

std::span<Value> LateEvaluation::gather(const std::vector<std::uint32_t>& places, const Attempt& attempt) {
  gathered_.clear();
  for (const std::uint32_t place : places) gathered_.push_back(rows_[attempt.row + place]);
  return gathered_;
}

/// Only a log needs more than the rule.
Site LateEvaluation::prepare_site() {
  const Activation& activation = activations_.back();
  const RuleId rule = activation.level->rule;
  if (stepper_.settings().log == nullptr) return {rule};
  const Extent extent = forest_.extent_of(activation.phrase);
  stepper_.frame().begin = extent.begin;
  stepper_.frame().end = extent.end;
  const Node& phrase = forest_.nodes[activation.phrase];
  return {rule, static_cast<std::uint32_t>(tables_.rules[rule].steps.size()), phrase.begin, phrase.end};
}

/// False if the derivation is discarded.
bool LateEvaluation::perform(const BinaryRule::Step& step, Attempt& attempt) {
  const Task& task = *step.task;
  Value& result = rows_[attempt.row + step.target];
  if (!task.value.action) {
    result = rows_[attempt.row + step.inputs.front()];
  } else if (stepper_.step(task.value.action, 1, prepare_site(), {gather(step.inputs, attempt).data()}, {})) {
    result = std::move(stepper_.out().front());
  } else {
    return false;
  }
  if (task.kind == Task::Kind::define || is_unknown(result)) return true;
  if (task.kind == Task::Kind::require) return result.as_bool() || check(step, attempt);
  if (task.kind == Task::Kind::error) attempt.errors += static_cast<std::uint32_t>(collection_size(result));
  return true;
}

/// Whether the derivation goes on in spite of a false condition.
bool LateEvaluation::check(const BinaryRule::Step& step, Attempt& attempt) {
  const auto message = [&]() -> std::optional<Value> {
    if (step.task->message.empty()) return std::nullopt;
    const std::span<Value> inputs = gather(step.message_inputs, attempt);
    Value text;
    Frame frame{.context = stepper_.frame().context, .kept = inputs.data(), .out = &text};
    if (const ActionId action = step.task->message.front().action) {
      frame.context.steps = 0;
      stepper_.evaluator().run(action, frame);
    } else {
      text = inputs.front();
    }
    return is_unknown(text) ? std::nullopt : std::optional(std::move(text));
  };
  TripLog::note(step.task->condition);
  if (!stepper_.object(step.task->condition, prepare_site(), attempt.cost, message)) return false;
  attempt.cost = stepper_.cost();
  violations_.push_back(stepper_.violations().back());
  ++attempt.violations;
  return true;
}

void LateEvaluation::visit(const BinaryRule::Step& step, const Attempt& attempt) {
  const Activation& activation = activations_.back();
  const bool is_of_child = step.task != nullptr;
  const std::vector<std::uint32_t>& down =
      (is_of_child ? activation.level->child : activation.level->before).down;
  rows_[attempt.row + step.target] = Value::integer(static_cast<std::int64_t>(count_known(down, attempt)));

  const BinaryRule* below = is_of_child ? nullptr : activation.level - 1;
  gather(down, attempt);
  // A log tells failures apart by their phrase, so then phrases do not share a partial node.
  if (below != nullptr && below->can_fail && stepper_.settings().log != nullptr)
    gathered_.push_back(Value::integer(forest_.nodes[activation.phrase].end));
  const std::uint32_t call = find_call(is_of_child ? attempt.child : attempt.before, below, gathered_);
  if (!calls_[call].is_final() || call != first_call_[calls_[call].node]) watched_.reset();
  visits_.push_back({attempt, call, none, is_of_child});
  if (calls_[call].status == Call::Status::waiting)
    activate(call, is_of_child ? attempt.child : activation.phrase);
}

/// No step is left that could be taken.
void LateEvaluation::conclude(const Attempt& attempt) {
  watched_.reset();
  Activation& activation = activations_.back();
  const BinaryRule& level = *activation.level;
  // The compiler finds every circle, unless that would take too long.
  if (attempt.first_open < level.steps.size() && !calls_[activation.call].lacks_values) {
    const std::string& symbol = tables_.symbols[tables_.rules[level.rule].left].name;
    return stepper_.note_failure(prepare_site(),
                                 fmt::format("an attribute of a child of `{}` depends on itself", symbol));
  }
  ++activation.found;
  const std::uint32_t answer = find_answer(activation.call, gather(level.own.up, attempt), attempt.cost);
  if (records(calls_[activation.call])) record(answers_[answer], attempt);
}

}  // namespace agw::detail
