#include "workbench/lab/admission.hpp"

#include <fmt/core.h>

#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::workbench::lab {

bool Admission::Rank::operator<(const Rank& other) const {
  const auto place = std::tie(contest, steps, symbol) <=> std::tie(other.contest, other.steps, other.symbol);
  if (place != 0) return place < 0;
  const int order = best ? compare_for(best, values[best.slot], other.values[best.slot]) : 0;
  return order != 0 ? order > 0 : values < other.values;
}

void Admission::offer(FinalState candidate) {
  const EarleyState& state = candidate.state;
  if (!offered_.insert(state).second) return;
  chart_.check_size(offered_.size());
  const SymbolId left = problem_.grammar.rules[state.rule].left;
  const SymbolInfo& symbol = problem_.compiled.tables.symbols[left];
  Rank rank{
      {state.set - state.origin, symbol.component}, candidate.steps, left, symbol.preferred, state.kept};
  waiting_.emplace(std::move(rank), std::move(candidate));
}

std::optional<Constituent> Admission::admit_next() {
  while (!waiting_.empty()) {
    auto first = waiting_.extract(waiting_.begin());
    if (auto constituent = admit(first.key(), std::move(first.mapped()))) return constituent;
  }
  return std::nullopt;
}

std::optional<Constituent> Admission::admit(const Rank& rank, FinalState candidate) {
  const EarleyState& state = candidate.state;
  const auto& [contest, steps, symbol, best, values] = rank;
  Evaluation classes = attribution_.classify(symbol, values, state.origin, state.set);
  if (classes.failure) {
    discard(Fate::pruned, std::move(candidate), "in the partition, " + *classes.failure);
    return std::nullopt;
  }
  const ReadingClass key{symbol, std::move(classes.values)};
  if (const Value* bound = relaxation_.bound(contest, key);
      bound && compare_for(best, values[best.slot], *bound) < 0) {
    discard(Fate::beaten, std::move(candidate), "a longer way round the cycle gives a better value");
    return std::nullopt;
  }

  const auto [entry, is_new] = holders_.try_emplace({state.origin, key}, Constituent{values, 0, steps});
  Constituent& holder = entry->second;
  if (is_new) {
    if (steps > problem_.compiled.tables.components[contest.component].size()) circling_ = symbol;
    check_readings(symbol, state.origin, state.set);
    relaxation_.note_class(contest, key);
    holder.item = chart_.deduce(state, std::move(candidate.inference));
    return holder;
  }
  if (holder.values == values) {
    chart_.deduce(state, std::move(candidate.inference));
    return std::nullopt;
  }

  const std::string rival =
      fmt::format("{} of item {}", attribution_.describe(symbol, holder.values), holder.item);
  const int order = best ? compare_for(best, values[best.slot], holder.values[best.slot]) : 0;
  if (order > 0) relaxation_.note_improvement(contest, key, best, values[best.slot]);
  discard(order == 0 ? Fate::merged : Fate::beaten, std::move(candidate),
          order == 0  ? "in one class with " + rival
          : order < 0 ? rival + " is preferred"
                      : rival + " stays, since the cycle would improve on it for ever");
  return std::nullopt;
}

void Admission::discard(Fate fate, FinalState candidate, std::string reason) {
  candidate.inference.note = std::move(reason);
  chart_.discard(fate,
                 {describe_state(problem_, attribution_, candidate.state), std::move(candidate.inference)});
}

void Admission::check_readings(SymbolId symbol, Position origin, Position end) {
  const std::uint64_t limit = problem_.options.limits.readings;
  if (++reading_counts_[{origin, symbol}] <= limit) return;
  throw LimitReached{
      fmt::format("`{}` has more than {} readings from {} to {}", problem_.name(symbol), limit, origin, end),
      "--max-readings"};
}

}  // namespace agw::workbench::lab
