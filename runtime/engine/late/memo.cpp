// The part of LateEvaluation that remembers calls and answers, and turns answers into nodes.
#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/late/late_pass.hpp"

namespace agw::detail {

std::uint32_t LateEvaluation::store(std::span<Value> values) {
  const auto first = static_cast<std::uint32_t>(values_.size());
  for (Value& value : values) values_.push_back(std::move(value));
  return first;
}

KeyedSet::Insertion LateEvaluation::Rivals::find(std::uint64_t key, std::uint32_t cost,
                                                 std::span<const Value> values, std::uint32_t fresh) {
  copy.assign(values.begin(), values.end());
  KeyedSet::Insertion found = set.insert(key, cost, copy);
  if (found.change == KeyedSet::Change::added) owners.push_back(fresh);
  found.index = owners[found.index];
  return found;
}

std::uint32_t LateEvaluation::find_call(NodeId node, const BinaryRule* level, std::span<Value> inherited) {
  const auto fresh = static_cast<std::uint32_t>(calls_.size());
  if (node.index >= first_call_.size()) first_call_.resize(forest_.nodes.size(), none);
  if (const std::uint32_t first = first_call_[node]; first == none) {
    first_call_[node] = fresh;
  } else if (calls_[first].level == level &&
             std::equal(inherited.begin(), inherited.end(), values_.begin() + calls_[first].first_value)) {
    return first;
  } else {
    // Rules with a common prefix can share a partial node.
    const std::uint64_t key = std::uint64_t{level != nullptr ? level->rule.index : none} << 32 | node.index;
    const KeyedSet::Insertion found = other_calls_.find(key, 0, inherited, fresh);
    if (found.index != fresh) return found.index;
    if (const std::uint64_t limit = stepper_.frame().context.limits.readings; found.rivals >= limit) {
      const SymbolInfo& symbol =
          tables_.symbols[level != nullptr ? tables_.rules[level->rule].left : forest_.nodes[node].symbol];
      std::string names;
      for (const FieldType& attribute : symbol.inherited)
        names += fmt::format("{} `{}`", names.empty() ? " of" : ",", attribute.name);
      throw LimitReached{fmt::format("`{}` inherits more than {} different values{} over one span",
                                     symbol.name, limit, names),
                         "--max-readings"};
    }
  }
  const bool lacks_values = std::ranges::any_of(inherited, is_pending);
  calls_.push_back(
      {.node = node, .first_value = store(inherited), .level = level, .lacks_values = lacks_values});
  return fresh;
}

std::uint32_t LateEvaluation::find_answer(std::uint32_t index, std::span<Value> values, std::uint32_t cost) {
  Call& call = calls_[index];
  const auto fresh = static_cast<std::uint32_t>(answers_.size());
  std::size_t count = 1;
  if (call.first_answer != none) {
    const Answer& first = answers_[call.first_answer];
    if (first.cost == cost && std::equal(values.begin(), values.end(), values_.begin() + first.first_value))
      return call.first_answer;
    const KeyedSet::Insertion found = other_answers_.find(index, cost, values, fresh);
    if (found.index != fresh) return found.index;
    count += found.rivals;
  }
  answers_.push_back({store(values), none, {}, cost});
  (call.first_answer == none ? call.first_answer : answers_[call.last_answer].next) = fresh;
  call.last_answer = fresh;
  if (records(call)) {
    merge_values(call, answers_.back());
    const Node old = forest_.nodes[call.node];
    answers_.back().node = forest_.add_node(old.symbol, old.begin, old.end, merged_);
    if (call.lacks_values) makers_.emplace(answers_.back().node.index, index);
  }
  note_answers(call, count);
  return fresh;
}

void LateEvaluation::note_answers(const Call& call, std::size_t count) {
  if (call.level != nullptr) return stepper_.budget().check_items(count);
  if (!stepper_.budget().is_notable(count)) return;
  const SymbolId symbol = forest_.nodes[call.node].symbol;
  std::vector<std::uint32_t> slots;
  for (std::uint32_t slot = 0; slot < tables_.symbols[symbol].attributes.size(); ++slot) {
    if (tables_.late.symbols[symbol].phases[slot] == phase_) slots.push_back(slot);
  }
  std::vector<std::span<const Value>> rivals;
  for (std::uint32_t next = call.first_answer; next != none; next = answers_[next].next)
    rivals.emplace_back(values_.data() + answers_[next].first_value, slots.size());
  stepper_.budget().note_readings(symbol, slots, rivals.size(),
                                  [&](std::size_t rival) { return rivals[rival]; });
}

/// A node that no pass has refined holds only its early attributes.
const Value& LateEvaluation::known_value(NodeId node, std::uint32_t slot) const {
  const SymbolInfo& symbol = tables_.symbols[forest_.nodes[node].symbol];
  const std::span<const Value> values = forest_.values_of(node);
  if (values.size() > symbol.early.size()) return values[slot];
  return values[static_cast<std::size_t>(std::ranges::lower_bound(symbol.early, slot) -
                                         symbol.early.begin())];
}

/// The same, or an offset.
Value LateEvaluation::known_cell(NodeId node, std::uint32_t slot) const {
  if (slot < Cell::end) return known_value(node, slot);
  const Extent extent = forest_.extent_of(node);
  return Value::integer(static_cast<std::int64_t>(slot == Cell::begin ? extent.begin : extent.end));
}

/// Puts in `merged_` the values of an answer's node.
void LateEvaluation::merge_values(const Call& call, const Answer& answer) {
  const Value* down = values_.data() + call.first_value;
  const Value* up = values_.data() + answer.first_value;
  merged_.clear();
  if (call.level != nullptr) {
    // The values of a partial node only put rival trees in order. The new ones stand first, so that values
    // in the same position have the same type however the old node was made.
    merged_.insert(merged_.end(), down, down + call.level->own.down.size());
    merged_.insert(merged_.end(), up, up + call.level->own.up.size());
    const std::span<const Value> old =
        forest_.values_of(call.node).subspan(makers_.contains(call.node.index) ? merged_.size() : 0);
    merged_.insert(merged_.end(), old.begin(), old.end());
  } else {
    const SymbolId symbol = forest_.nodes[call.node].symbol;
    const std::vector<Phase>& phases = tables_.late.symbols[symbol].phases;
    for (std::uint32_t slot = 0; slot < phases.size(); ++slot) {
      const bool is_inherited = slot >= tables_.symbols[symbol].attributes.size();
      merged_.push_back(phases[slot] < phase_    ? known_value(call.node, slot)
                        : phases[slot] == phase_ ? *(is_inherited ? down : up)++
                                                 : unknown_value());
    }
  }
  std::ranges::replace_if(merged_, is_pending, unknown_value());
}

/// Adds the present derivation, with the present answers of its two parts.
void LateEvaluation::record(Answer& answer, const Attempt& attempt) {
  const Activation& activation = activations_.back();
  const DerivationId old = derivation();
  answer.fresh =
      forest_.derivations.add({forest_.derivations[old].rule, attempt.before, attempt.child, answer.fresh});
  if (DerivationId& first = forest_.nodes[answer.node].derivations; !first) first = answer.fresh;

  if (!forest_.violations.empty()) {
    const std::span<const BrokenCondition> earlier = forest_.violations_of(old);
    violations_.insert(violations_.end(), earlier.begin(), earlier.end());
  }
  for (const BrokenCondition& violation : std::span(violations_).subspan(activation.violations))
    forest_.violations.emplace_back(violation).derivation = answer.fresh;

  if (const std::uint32_t errors = attempt.errors + (old.index < errors_.size() ? errors_[old.index] : 0)) {
    errors_.resize(answer.fresh.index + 1);
    errors_.back() = errors;
  }
  if (calls_[activation.call].lacks_values)
    rows_left_.emplace(answer.fresh.index, store({rows_.data() + attempt.row, activation.level->width}));
}

}  // namespace agw::detail
