#include "runtime/forest/unfolding.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/forest/detours.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {

bool precedes(const Forest& forest, const Tables& tables, const Derivation& left, const Derivation& right) {
  if (left.rule != right.rule) {
    return std::pair(tables.rules[left.rule].production, left.rule) <
           std::pair(tables.rules[right.rule].production, right.rule);
  }
  if (!left.child) return false;
  auto order = forest.nodes[left.child].begin <=> forest.nodes[right.child].begin;
  if (order == 0) order = compare_values_of(forest, left.child, right.child);
  if (order == 0) order = compare_values_of(forest, left.before, right.before);
  if (order == 0) order = std::pair(left.child, left.before) <=> std::pair(right.child, right.before);
  return order < 0;
}

Unfolding::Unfolding(const Forest& forest, const Tables& tables, Opens opens, const Detours* detours)
    : forest_(forest), tables_(tables), opens_(std::move(opens)), detours_(detours) {}

void Unfolding::start(NodeId top, RuleId rule, std::uint32_t allowance) {
  if (allowance != allowance_) held_back_ = false;
  allowance_ = allowance;
  choices_.assign(1, {.node = top, .rule = rule});
  // A stretch of the stack's trace can be a whole tree, and has no derivation to choose.
  if (forest_.nodes[top].derivations) choose(0);
  complete();
}

bool Unfolding::next() {
  for (; !choices_.empty(); choices_.pop_back()) {
    if (choices_.back().derivation && choose(choices_.back().rank + 1)) {
      complete();
      return true;
    }
  }
  return false;
}

std::span<const DerivationId> Unfolding::sorted_derivations(NodeId node) {
  const DerivationId& first = forest_.nodes[node].derivations;
  if (!forest_.derivations[first].next) return {&first, 1};

  std::vector<DerivationId>& sorted = sorted_[node.index];
  if (sorted.empty()) {
    for_each_derivation(forest_, node, [&](DerivationId id, const Derivation&) { sorted.push_back(id); });
    std::sort(sorted.begin(), sorted.end(), [&](DerivationId left, DerivationId right) {
      return precedes(forest_, tables_, forest_.derivations[left], forest_.derivations[right]);
    });
  }
  return sorted;
}

/// Gives the last choice the first derivation, from `rank` on, that keeps the detours within the allowance.
bool Unfolding::choose(std::uint32_t rank) {
  Choice& choice = choices_.back();
  const std::uint32_t spent = choices_.size() > 1 ? choices_[choices_.size() - 2].detours : 0;
  const std::span<const DerivationId> derivations = sorted_derivations(choice.node);
  for (; rank < derivations.size(); ++rank) {
    const bool is_detour = detours_ != nullptr && detours_->contains(derivations[rank]);
    if (is_detour && spent == allowance_) {
      held_back_ = true;
      continue;
    }
    choice.derivation = derivations[rank];
    choice.rank = rank;
    choice.detours = spent + (is_detour ? 1 : 0);
    if (const RuleId rule = forest_.derivations[choice.derivation].rule) choice.rule = rule;
    return true;
  }
  return false;
}

void Unfolding::descend(NodeId node, std::uint32_t parent, std::uint32_t resume) {
  // Through empty rules, one tree can be exponentially larger than its forest.
  heap::require_room(choices_.size() * sizeof(Choice), "the trees");
  tick();
  const RuleId rule = choices_[parent].rule;
  const std::uint32_t spent = choices_.back().detours;
  choices_.push_back({.node = node, .rule = rule, .parent = parent, .resume = resume, .detours = spent});
  if (!is_token(forest_.nodes[node]) && opens_(node, rule)) choose(0);
}

/// Makes the first choice for every node that is still to come.
void Unfolding::complete() {
  for (;;) {
    const auto last = static_cast<std::uint32_t>(choices_.size() - 1);
    const Choice& choice = choices_[last];
    const Derivation parts = choice.derivation ? forest_.derivations[choice.derivation] : Derivation{};
    if (parts.before) {
      descend(parts.before, last, last);
      continue;
    }
    const std::uint32_t parent = parts.child ? last : choice.resume;
    if (parent == Choice::none) return;
    descend(forest_.derivations[choices_[parent].derivation].child, parent, choices_[parent].resume);
  }
}

}  // namespace agw::detail
