// The part of LateEvaluation that remembers calls and answers, and turns answers into nodes.
#include <fmt/core.h>

#include <algorithm>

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

std::uint32_t LateEvaluation::find_call(NodeId node, std::span<Value> inherited) {
  const auto fresh = static_cast<std::uint32_t>(calls_.size());
  if (const std::uint32_t first = first_call_[node]; first == none) {
    first_call_[node] = fresh;
  } else if (std::equal(inherited.begin(), inherited.end(), values_.begin() + calls_[first].first_value)) {
    return first;
  } else {
    const KeyedSet::Insertion found = other_calls_.find(node.index, 0, inherited, fresh);
    if (found.index != fresh) return found.index;
    if (const std::uint64_t limit = stepper_.frame().context.limits.readings; found.rivals >= limit) {
      const SymbolInfo& symbol = tables_.symbols[forest_.nodes[node].symbol];
      std::string names;
      for (const FieldType& attribute : symbol.inherited)
        names += fmt::format("{}`{}`", names.empty() ? "" : ", ", attribute.name);
      throw LimitReached{fmt::format("`{}` inherits more than {} different values of {} over one span",
                                     symbol.name, limit, names),
                         "--max-readings"};
    }
  }
  calls_.push_back({node, store(inherited)});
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
  if (record_) {
    merge_values(call, answers_.back());
    const Node old = forest_.nodes[call.node];
    answers_.back().node = forest_.add_node(old.symbol, old.begin, old.end, merged_);
  }
  if (stepper_.budget().is_notable(count)) note_answers(call);
  return fresh;
}

void LateEvaluation::note_answers(const Call& call) {
  std::vector<std::span<const Value>> rivals;
  for (std::uint32_t next = call.first_answer; next != none; next = answers_[next].next) {
    rivals.emplace_back(values_.data() + answers_[next].first_value, symbol_of(call.node).computed.size());
  }
  stepper_.budget().note_readings(forest_.nodes[call.node].symbol, symbol_of(call.node).computed,
                                  rivals.size(), [&](std::size_t rival) { return rivals[rival]; });
}

/// Puts in `merged_` the values of the new node: the old node's, the inherited ones and the computed ones.
void LateEvaluation::merge_values(const Call& call, const Answer& answer) {
  const LateSymbol& symbol = symbol_of(call.node);
  const std::size_t known = symbol.layout.size() - symbol.inherited - symbol.computed.size();
  merged_.clear();
  for (const std::size_t source : symbol.layout) {
    merged_.push_back(source < known ? forest_.values[forest_.nodes[call.node].first_value + source]
                      : source < known + symbol.inherited
                          ? values_[call.first_value + source - known]
                          : values_[answer.first_value + source - known - symbol.inherited]);
  }
}

/// Adds the derivation of the present family and the present answers of its children.
void LateEvaluation::record(const Answer& answer) {
  const Activation& activation = activations_.back();
  const RuleId rule = family().rule;
  const std::size_t first_violation =
      activation.first_visit == 0 ? 0 : visits_[activation.first_visit - 1].violations;
  children_.clear();
  for (const Families::Member member : families_.members(family())) {
    children_.push_back(member.node);
    if (forest_.violations.empty()) continue;
    for (const BrokenCondition& violation : forest_.violations_of(member.derivation))
      violations_.push_back(violation);
  }
  for (std::size_t visit = activation.first_visit; visit < visits_.size(); ++visit) {
    children_[pass_.rules[rule].steps[visit - activation.first_visit].child] =
        answers_[visits_[visit].answer].node;
  }
  const NodeId before = forest_.add_partials(forest_.nodes[answer.node].begin, children_);
  stepper_.derive(answer.node, rule, before, children_.back(),
                  std::span(violations_).subspan(first_violation));
}

}  // namespace agw::detail
