#include "runtime/engine/late/late_pass.hpp"

#include <algorithm>

#include "runtime/engine/derive/reserve.hpp"

namespace agw::detail {
namespace {

template <class T>
std::uint32_t size_of(const std::vector<T>& elements) {
  return static_cast<std::uint32_t>(elements.size());
}

}  // namespace

LateEvaluation::LateEvaluation(const Tables& tables, const LatePass& pass, Stepper& stepper, Forest& forest,
                               bool record)
    : tables_(tables),
      pass_(pass),
      stepper_(stepper),
      forest_(forest),
      record_(record),
      families_(forest, stepper.budget()),
      first_call_(forest.nodes.size(), none) {
  reserve_for_long_run(calls_, forest.nodes.size());
  reserve_for_long_run(answers_, forest.nodes.size());
  reserve_for_long_run(values_, 2 * forest.nodes.size());
}

std::size_t LateEvaluation::bytes() const {
  return first_call_.size() * sizeof(std::uint32_t) + calls_.size() * sizeof(Call) +
         answers_.size() * sizeof(Answer) + (values_.size() + rows_.size()) * sizeof(Value) +
         other_calls_.set.bytes() + other_answers_.set.bytes() + families_.bytes() +
         activations_.size() * (sizeof(Activation) + sizeof(Visit));
}

std::vector<Reading> LateEvaluation::refine(const std::vector<Reading>& roots) {
  const SymbolId start = stepper_.start_symbol();
  const ActionId defaults = pass_.starts[tables_.number_of_start(start)];
  if (!pass_.symbols[start].active) return roots;
  std::vector<Reading> readings;
  for (const Reading& root : roots) {
    const Site site{tables_.symbols[start].rules.front()};
    if (!stepper_.step(defaults, symbol_of(root.node).inherited, site, {}, {})) break;
    const std::uint32_t call = find_call(root.node, stepper_.out());
    evaluate(call);
    for (std::uint32_t next = calls_[call].first_answer; next != none; next = answers_[next].next) {
      const Answer& answer = answers_[next];
      if (!stepper_.affords(root.cost + answer.cost)) continue;
      merge_values(calls_[call], answer);
      readings.push_back({merged_, answer.node, root.cost + answer.cost});
    }
  }
  return readings;
}

void LateEvaluation::evaluate(std::uint32_t call) {
  activate(call);
  while (!activations_.empty()) {
    const Activation& activation = activations_.back();
    if (visits_.size() > activation.first_visit) {
      try_next_answer();
    } else if (activation.next_family < families_.size()) {
      begin_family();
    } else {
      finish();
    }
  }
}

void LateEvaluation::activate(std::uint32_t index) {
  Call& call = calls_[index];
  // Here the limit on the derivations at one token applies to each call. Only a call's first run resets the
  // count, so that a cycle which finds new answers for ever reaches the limit.
  if (call.number == 0) stepper_.budget().next_token();
  call.status = Call::Status::open;
  call.number = ++activation_count_;
  for (std::uint32_t answer = call.first_answer; record_ && answer != none; answer = answers_[answer].next) {
    forest_.nodes[answers_[answer].node].derivations = {};
  }
  activations_.push_back(
      {index, families_.size(), families_.size(), size_of(visits_), size_of(rows_), none, answers_.size()});
  families_.push(call.node);
}

void LateEvaluation::begin_family() {
  Activation& activation = activations_.back();
  ++activation.next_family;
  const Call& call = calls_[activation.call];
  rows_.resize(activation.row);
  for (std::uint32_t slot = 0; slot < symbol_of(call.node).inherited; ++slot)
    rows_.push_back(values_[call.first_value + slot]);
  for (const LateInput input : pass_.rules[family().rule].inputs) {
    const NodeId node =
        input.child == LateInput::self ? call.node : families_.members(family())[input.child].node;
    if (input.slot < LateInput::end) {
      rows_.push_back(forest_.values[forest_.nodes[node].first_value + input.slot]);
      continue;
    }
    const Extent extent = forest_.extent_of(node);
    rows_.push_back(Value::integer(
        static_cast<std::int64_t>(input.slot == LateInput::begin ? extent.begin : extent.end)));
  }
  violations_.resize(activation.first_visit == 0 ? 0 : visits_[activation.first_visit - 1].violations);
  take_step(0);
}

void LateEvaluation::try_next_answer() {
  Visit& visit = visits_.back();
  const Call& call = calls_[visit.call];
  if (call.status != Call::Status::complete)
    activations_.back().lowest = std::min(activations_.back().lowest, call.number);
  visit.answer = visit.answer == none ? call.first_answer : answers_[visit.answer].next;
  if (visit.answer == none) return visits_.pop_back();
  const Answer& answer = answers_[visit.answer];
  rows_.resize(visit.row_end);
  for (std::uint32_t slot = 0; slot < symbol_of(call.node).computed.size(); ++slot)
    rows_.push_back(values_[answer.first_value + slot]);
  violations_.resize(visit.violations);
  take_step(visit.cost + answer.cost);
}

void LateEvaluation::take_step(std::uint32_t cost) {
  const Activation& activation = activations_.back();
  const RuleId rule = family().rule;
  const std::vector<LateStep>& steps = pass_.rules[rule].steps;
  const LateStep& step = steps[visits_.size() - activation.first_visit];
  Site site{rule};
  if (stepper_.settings().log != nullptr) {
    const NodeId node = calls_[activation.call].node;
    site = {rule, size_of(tables_.rules[rule].steps), forest_.nodes[node].begin, forest_.nodes[node].end};
    stepper_.frame().begin = forest_.extent_of(node).begin;
    stepper_.frame().end = forest_.extent_of(node).end;
  }
  if (!stepper_.step(step.action, step.width, site, {rows_.data() + activation.row, {}, cost}, {})) return;
  for (const BrokenCondition& violation : stepper_.violations()) violations_.push_back(violation);

  const std::span<Value> out = stepper_.out();
  if (&step == &steps.back()) {
    const std::uint32_t answer = find_answer(activation.call, out, stepper_.cost());
    if (record_) record(answers_[answer]);
    return;
  }
  for (Value& carried : out.first(step.carried)) rows_.push_back(std::move(carried));
  const std::uint32_t call =
      find_call(families_.members(family())[step.child].node, out.subspan(step.carried));
  visits_.push_back({call, none, size_of(rows_), stepper_.cost(), size_of(violations_)});
  if (calls_[call].status == Call::Status::waiting) activate(call);
}

void LateEvaluation::finish() {
  const Activation done = activations_.back();
  activations_.pop_back();
  families_.truncate(done.first_family);
  rows_.resize(done.row);
  const std::uint32_t number = calls_[done.call].number;
  if (done.lowest < number) {
    unfinished_.push_back(done.call);
    activations_.back().lowest = std::min(activations_.back().lowest, done.lowest);
    return;
  }
  const bool again = done.lowest != none && answers_.size() > done.answers_before;
  for (; !unfinished_.empty() && calls_[unfinished_.back()].number > number; unfinished_.pop_back()) {
    calls_[unfinished_.back()].status = again ? Call::Status::waiting : Call::Status::complete;
  }
  if (again) return activate(done.call);
  calls_[done.call].status = Call::Status::complete;
}

}  // namespace agw::detail
