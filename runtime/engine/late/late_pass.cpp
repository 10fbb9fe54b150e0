#include "runtime/engine/late/late_pass.hpp"

#include <algorithm>

#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/derive/reserve.hpp"
#include "runtime/forest/unfolding.hpp"

namespace agw::detail {
namespace {

template <class T>
std::uint32_t size_of(const std::vector<T>& elements) {
  return static_cast<std::uint32_t>(elements.size());
}

/// Where they are many, the chart has put them side by side. To find where such a run ends, the processor can
/// load them all at once, which it cannot while it follows links.
void list_derivations(const Forest& forest, NodeId node, std::vector<DerivationId>& list) {
  for (DerivationId first = forest.nodes[node].derivations; first;) {
    const Derivation* const run = &forest.derivations[first];
    std::uint32_t length = 1;
    while (run[length - 1].next.index - first.index == length) ++length;
    for (std::uint32_t index = 0; index < length; ++index) {
      const DerivationId id(first.index + index);
      list.push_back(id);
    }
    first = run[length - 1].next;
  }
}

}  // namespace

LateEvaluation::LateEvaluation(const Tables& tables, BinaryRules& rules, Phase phase, Stepper& stepper,
                               Forest& forest, ErrorCounts& errors, bool record)
    : tables_(tables),
      rules_(rules),
      phase_(phase),
      stepper_(stepper),
      forest_(forest),
      errors_(errors),
      record_(record),
      first_call_(forest.nodes.size(), none) {
  reserve_for_long_run(calls_, forest.nodes.size());
  reserve_for_long_run(answers_, forest.nodes.size());
  reserve_for_long_run(values_, 2 * forest.nodes.size());
}

std::size_t LateEvaluation::bytes() const {
  constexpr std::size_t map_entry = 32;
  return (first_call_.size() + call_numbers_.size()) * sizeof(std::uint32_t) + discards_.bytes() +
         calls_.size() * sizeof(Call) + answers_.size() * sizeof(Answer) +
         (values_.size() + rows_.size()) * sizeof(Value) + other_calls_.set.bytes() +
         other_answers_.set.bytes() + (makers_.size() + rows_left_.size()) * map_entry +
         activations_.size() * (sizeof(Activation) + sizeof(Visit));
}

std::vector<Reading> LateEvaluation::refine(const std::vector<Reading>& roots) {
  const SymbolId start = stepper_.start_symbol();
  const SymbolInfo& symbol = tables_.symbols[start];
  const std::vector<Equation>& defaults = tables_.late.starts[tables_.number_of_start(start)];
  std::vector<Value> inherited;
  for (std::size_t index = 0; index < defaults.size(); ++index) {
    if (tables_.late.symbols[start].phases[symbol.attributes.size() + index] != phase_) continue;
    if (!stepper_.step(defaults[index].action, 1, {symbol.rules.front()}, {}, {})) return {};
    inherited.push_back(stepper_.out().front());
  }

  std::vector<Reading> readings;
  for (const Reading& root : roots) {
    gathered_ = inherited;
    const std::uint32_t call = find_call(root.node, nullptr, gathered_);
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

NodeId LateEvaluation::only_answer(NodeId phrase, Value* cells) {
  const SymbolId symbol = forest_.nodes[phrase].symbol;
  const std::vector<Phase>& phases = tables_.late.symbols[symbol].phases;
  const std::size_t synthesized = tables_.symbols[symbol].attributes.size();
  gathered_.clear();
  for (std::size_t slot = synthesized; slot < phases.size(); ++slot) {
    if (phases[slot] == phase_) gathered_.push_back(cells[slot]);
  }
  const std::uint32_t call = find_call(phrase, nullptr, gathered_);
  if (calls_[call].status == Call::Status::waiting) evaluate(call);
  if (calls_[call].first_answer == none || calls_[call].first_answer != calls_[call].last_answer) return {};

  const Answer& answer = answers_[calls_[call].first_answer];
  const Value* next = values_.data() + answer.first_value;
  for (std::size_t slot = 0; slot < synthesized; ++slot) {
    if (phases[slot] == phase_) cells[slot] = *next++;
  }
  return answer.node;
}

void LateEvaluation::evaluate(std::uint32_t call) {
  activate(call, calls_[call].node);
  while (!activations_.empty()) {
    const Activation& activation = activations_.back();
    if (visits_.size() > activation.first_visit) {
      try_next_answer();
      continue;
    }
    if (watched_) note_discard();
    if (activation.next_derivation < derivations_.size()) {
      begin_derivation();
    } else {
      finish();
    }
  }
}

void LateEvaluation::activate(std::uint32_t index, NodeId phrase) {
  Call& call = calls_[index];
  // Here the limit on the derivations at one token applies to each call. Only a call's first run resets the
  // count, so that a cycle which finds new answers for ever reaches the limit.
  if (call.number == 0) stepper_.budget().next_token();
  call.status = Call::Status::open;
  call.number = ++activation_count_;
  Activation activation{.call = index,
                        .phrase = phrase,
                        .level = call.level,
                        .first_derivation = size_of(derivations_),
                        .next_derivation = size_of(derivations_),
                        .first_visit = size_of(visits_),
                        .row = size_of(rows_),
                        .violations = size_of(violations_),
                        .progress_before = progress_};
  // The node of an unfinished call may yet get more derivations, so this call joins that one's cycle.
  if (const auto maker = makers_.find(call.node.index); maker != makers_.end()) {
    const Call& made_by = calls_[maker->second];
    if (made_by.status == Call::Status::open) activation.lowest = made_by.number;
    if (made_by.status == Call::Status::waiting) activation.lowest = activations_.back().lowest;
  }
  activations_.push_back(activation);

  list_derivations(forest_, call.node, derivations_);
  drop_discarded();
  // The order must not depend on which parser has recorded them.
  if (derivations_.size() > activation.first_derivation + 1) {
    std::sort(derivations_.begin() + activation.first_derivation, derivations_.end(),
              [&](DerivationId left, DerivationId right) {
                return precedes(forest_, tables_, forest_.derivations[left], forest_.derivations[right]);
              });
  }
}

void LateEvaluation::begin_derivation() {
  Activation& activation = activations_.back();
  ++activation.next_derivation;
  const Call& call = calls_[activation.call];
  const Derivation parts = forest_.derivations[derivation()];
  if (activation.asks_discards && !begin_watch(parts)) return;
  if (call.level == nullptr) activation.level = &rules_.top_level(parts.rule, phase_);
  const BinaryRule& level = *activation.level;
  stepper_.budget().spend(tables_.rules[level.rule].left);

  rows_.resize(activation.row);
  rows_.resize(activation.row + level.width, pending_value());
  Value* const row = rows_.data() + activation.row;
  if (const auto left = rows_left_.find(derivation().index); left != rows_left_.end())
    std::copy_n(values_.begin() + left->second, level.width, row);
  for (std::size_t index = 0; index < level.own.down.size(); ++index)
    row[level.own.down[index]] = values_[call.first_value + index];
  for (const BinaryRule::Known& known : level.known)
    row[known.target] = known_cell(known.of_child ? parts.child : call.node, known.slot);
  violations_.resize(activation.violations);
  proceed({.row = activation.row,
           .violations = activation.violations,
           .before = parts.before,
           .child = parts.child});
}

void LateEvaluation::try_next_answer() {
  Activation& activation = activations_.back();
  Visit& visit = visits_.back();
  const Call& call = calls_[visit.call];
  const bool is_complete = call.status == Call::Status::complete;
  if (!is_complete) activation.lowest = std::min(activation.lowest, call.number);
  visit.answer = visit.answer == none ? call.first_answer : answers_[visit.answer].next;
  if (visit.answer == none) return visits_.pop_back();

  const Answer& answer = answers_[visit.answer];
  const BinaryRule& level = *activation.level;
  const std::vector<std::uint32_t>& up = (visit.is_of_child ? level.child : level.before).up;
  Attempt attempt = visit.attempt;
  if (answer.node) (visit.is_of_child ? attempt.child : attempt.before) = answer.node;
  attempt.cost += answer.cost;
  violations_.resize(attempt.violations);
  rows_.resize(attempt.row + level.width);
  // The last answer can have the row itself. Any other works on a copy.
  if (is_complete && answer.next == none) {
    visits_.pop_back();
  } else {
    for (std::uint32_t place = 0; place < level.width; ++place) rows_.push_back(rows_[attempt.row + place]);
    attempt.row += level.width;
  }
  for (std::size_t index = 0; index < up.size(); ++index)
    rows_[attempt.row + up[index]] = values_[answer.first_value + index];
  stepper_.budget().spend(tables_.rules[level.rule].left);
  if (stepper_.affords(attempt.cost)) proceed(attempt);
}

void LateEvaluation::finish() {
  const Activation done = activations_.back();
  activations_.pop_back();
  derivations_.resize(done.first_derivation);
  rows_.resize(done.row);
  Call& call = calls_[done.call];
  if (std::exchange(call.derivations, done.found) < done.found) ++progress_;
  for (std::uint32_t next = call.first_answer; records(call) && next != none; next = answers_[next].next) {
    Answer& answer = answers_[next];
    if (answer.fresh) forest_.nodes[answer.node].derivations = std::exchange(answer.fresh, {});
  }

  if (done.lowest < call.number) {
    unfinished_.push_back(done.call);
    activations_.back().lowest = std::min(activations_.back().lowest, done.lowest);
    return;
  }
  const bool again = done.lowest != none && progress_ > done.progress_before;
  for (; !unfinished_.empty() && calls_[unfinished_.back()].number > call.number; unfinished_.pop_back()) {
    calls_[unfinished_.back()].status = again ? Call::Status::waiting : Call::Status::complete;
  }
  if (again) return activate(done.call, done.phrase);
  call.status = Call::Status::complete;
}

}  // namespace agw::detail
