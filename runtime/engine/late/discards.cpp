// The table of discarded derivations, and the part of LateEvaluation that fills it and asks it.
#include "runtime/engine/late/discards.hpp"

#include <algorithm>
#include <utility>

#include "runtime/engine/late/late_pass.hpp"

namespace agw::detail {
namespace {

/// What a number of `Discards` stands for.
enum class Numbered : std::uint8_t { start, child_values, phrase_call, partial_call, further_answer };

std::uint64_t key_for(Numbered what, std::uint64_t which) {
  return which << 3 | static_cast<std::uint64_t>(what);
}

std::uint64_t key_for(Numbered what, const BinaryRule& level) {
  return key_for(what, reinterpret_cast<std::uintptr_t>(&level));
}

}  // namespace

void Discards::add(const Entry& entry) {
  constexpr std::size_t fewest_places = 64;
  constexpr std::size_t most_places = std::size_t{1} << 18;
  if (4 * count_ >= entries_.size()) {
    const std::size_t places = std::clamp(2 * entries_.size(), fewest_places, most_places);
    std::vector<Entry> earlier = std::exchange(entries_, std::vector<Entry>(places));
    mask_ = places - 1;
    if (earlier.size() == places) {
      earlier.clear();
      count_ = 0;
    }
    for (const Entry& old : earlier) {
      if (!is_free(old)) entries_[place_of(old.circumstances)] = old;
    }
  }
  entries_[place_of(entry.circumstances)] = entry;
  ++count_;
}

/// The number of what the node's first call has inherited and given back, or 0 until that is final.
std::uint32_t LateEvaluation::number_first_call(NodeId node) {
  if (node.index >= first_call_.size() || first_call_[node] == none) return 0;
  const Call& call = calls_[first_call_[node]];
  if (!call.is_final()) return 0;

  std::uint64_t key = 0;
  std::size_t down = 0;
  std::size_t up = 0;
  if (call.level != nullptr) {
    key = key_for(Numbered::partial_call, *call.level);
    down = call.level->own.down.size();
    up = call.level->own.up.size();
  } else {
    const SymbolId symbol = forest_.nodes[node].symbol;
    key = key_for(Numbered::phrase_call, symbol.index);
    const std::vector<Phase>& phases = tables_.late.symbols[symbol].phases;
    for (std::size_t slot = 0; slot < phases.size(); ++slot) {
      if (phases[slot] == phase_) ++(slot < tables_.symbols[symbol].attributes.size() ? up : down);
    }
  }
  std::uint32_t number = discards_.number_of(key, 0, {values_.data() + call.first_value, down});
  for (std::uint32_t next = call.first_answer; next != none; next = answers_[next].next) {
    const Answer& answer = answers_[next];
    number = discards_.number_of(key_for(Numbered::further_answer, number), answer.cost,
                                 {values_.data() + answer.first_value, up});
  }
  if (node.index >= call_numbers_.size()) call_numbers_.resize(first_call_.size());
  return call_numbers_[node] = number;
}

/// Makes `start_` that of the call's derivations by this rule.
void LateEvaluation::number_start(std::uint32_t index, RuleId rule) {
  const Call& call = calls_[index];
  const BinaryRule& level = call.level != nullptr ? *call.level : rules_.top_level(rule, phase_);
  const Value* const inherited = values_.data() + call.first_value;
  gathered_.assign(inherited, inherited + level.own.down.size());
  bool reads_child = false;
  for (const BinaryRule::Known& known : level.known) {
    reads_child = reads_child || known.of_child;
    if (!known.of_child) gathered_.push_back(known_cell(call.node, known.slot));
  }
  start_ = {index, rule, &level, reads_child,
            discards_.number_of(key_for(Numbered::start, level), 0, gathered_)};
}

std::uint32_t LateEvaluation::number_child_values(NodeId child) {
  gathered_.clear();
  for (const BinaryRule::Known& known : start_.level->known) {
    if (known.of_child) gathered_.push_back(known_cell(child, known.slot));
  }
  return discards_.number_of(key_for(Numbered::child_values, *start_.level), 0, gathered_);
}

[[gnu::always_inline]] inline Circumstances LateEvaluation::circumstances_of(std::uint32_t call,
                                                                             const Derivation& parts) {
  const auto number_of_call = [&](NodeId node) {
    const std::uint32_t known = node.index < call_numbers_.size() ? call_numbers_[node] : 0;
    return known != 0 ? known : number_first_call(node);
  };
  if (start_.call != call || start_.rule != parts.rule) number_start(call, parts.rule);
  return {start_.number, start_.reads_child ? number_child_values(parts.child) : 0,
          number_of_call(parts.before), number_of_call(parts.child)};
}

/// If so, the derivation is accounted for.
[[gnu::always_inline]] inline bool LateEvaluation::is_discarded(const Circumstances& circumstances) {
  const Discards::Entry* known = discards_.empty() ? nullptr : discards_.find(circumstances);
  if (known == nullptr) return false;
  stepper_.budget().spend(tables_.rules[start_.level->rule].left);
  stepper_.statistics().pruned += known->pruned;
  return true;
}

/// Of the derivations of the latest activation, drops those that are known to fail.
void LateEvaluation::drop_discarded() {
  constexpr std::size_t fewest_worth_asking = 8;
  Activation& activation = activations_.back();
  const Call& call = calls_[activation.call];
  // A log hears of each failure with its place, and a derivation that is taken up again starts from its row.
  activation.asks_discards = derivations_.size() >= activation.first_derivation + fewest_worth_asking &&
                             stepper_.settings().log == nullptr && !call.lacks_values &&
                             !makers_.contains(call.node.index);
  if (!activation.asks_discards || discards_.empty()) return;
  std::size_t kept = activation.first_derivation;
  for (const DerivationId id : std::span(derivations_).subspan(kept)) {
    if (!is_discarded(circumstances_of(activation.call, forest_.derivations[id]))) derivations_[kept++] = id;
  }
  derivations_.resize(kept);
}

/// Begins to watch the present derivation. False if it is known to fail.
bool LateEvaluation::begin_watch(const Derivation& parts) {
  const Circumstances circumstances = circumstances_of(activations_.back().call, parts);
  if (is_discarded(circumstances)) return false;
  watched_ = {circumstances, stepper_.statistics().pruned};
  return true;
}

/// The watched derivation has ended with no answer, and has met nothing but its circumstances.
void LateEvaluation::note_discard() {
  discards_.add(
      {watched_->circumstances, static_cast<std::uint32_t>(stepper_.statistics().pruned - watched_->pruned)});
  watched_.reset();
}

}  // namespace agw::detail
