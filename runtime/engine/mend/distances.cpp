#include "runtime/engine/mend/distances.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/derive/lenient_evaluator.hpp"

namespace agw::detail {
namespace {

std::uint32_t plus(std::uint32_t left, std::uint32_t right) {
  return std::min(left + right, Distances::never);
}

std::optional<std::uint32_t> remembered(const Column& column, SymbolId symbol, std::uint32_t kind) {
  for (const KnownDistance& known : column.distances) {
    if (known.symbol == symbol && known.kind == kind) return known.tokens;
  }
  return std::nullopt;
}

StateId item_state(const KeyedSet::Record& item) {
  return StateId(Chart::label_of(item));
}

/// Lowers each symbol's length to that of its rules, until nothing changes. It goes up and down the rules in
/// turn, since a grammar may be written in either order.
template <class OfRule>
void settle_lengths(const Tables& tables, IdVector<SymbolId, std::uint32_t>& lengths, OfRule of_rule) {
  for (bool changed = true, backwards = true; std::exchange(changed, false); backwards = !backwards) {
    tick(tables.rules.size());
    for (std::size_t index = 0; index < tables.rules.size(); ++index) {
      const Rule& rule = tables.rules[RuleId(backwards ? tables.rules.size() - 1 - index : index)];
      const std::uint32_t length = of_rule(rule);
      if (length >= lengths[rule.left]) continue;
      lengths[rule.left] = length;
      changed = true;
    }
  }
}

}  // namespace

Distances::Distances(const Tables& tables, SymbolId start)
    : tables_(tables), start_(start), climbed_(tables.symbols.size(), never) {
  // A terminal is inserted as the kind that offers the fewest others.
  const std::vector<std::vector<SymbolId>>& kinds = tables.scanner.kinds;
  std::map<SymbolId, std::uint32_t> kind_of;
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
    if (kind == tables.error_kind) continue;
    for (const SymbolId terminal : kinds[kind]) {
      std::uint32_t& best = kind_of.emplace(terminal, kind).first->second;
      if (kinds[kind].size() < kinds[best].size()) best = kind;
    }
  }
  BitSet comes_last(tables.symbols.size());
  for (const Rule& rule : tables.rules) {
    const auto last = std::find_if(rule.steps.rbegin(), rule.steps.rend(), [&](const Step& step) {
      return tables.symbols[step.symbol].is_terminal();
    });
    if (last != rule.steps.rend()) comes_last.insert(last->symbol.index);
  }
  for (const auto& [terminal, kind] : kind_of)
    insertable_.push_back(
        {terminal, kind, has_pattern(tables, terminal), !comes_last.contains(terminal.index)});
  std::ranges::stable_sort(insertable_, {},
                           [](const Insertable& token) { return std::pair(token.has_pattern, token.opens); });
  measure_shortest();
}

std::uint32_t Distances::shortest(const Step& step) const {
  return std::max(shortest_.symbols[step.symbol], step.nonempty ? 1U : 0U);
}

void Distances::measure_shortest() {
  shortest_.symbols.resize(tables_.symbols.size(), never);
  for (const Insertable& token : insertable_) shortest_.symbols[token.terminal] = 1;
  settle_lengths(tables_, shortest_.symbols, [&](const Rule& rule) {
    std::uint32_t length = 0;
    for (const Step& step : rule.steps) length = plus(length, shortest(step));
    return length;
  });
  // An edge always leads to a later state.
  shortest_.states.resize(tables_.states.size(), never);
  for (std::size_t index = tables_.states.size(); index-- > 0;) {
    const State& state = tables_.states[StateId(index)];
    std::uint32_t& length = shortest_.states[StateId(index)];
    if (state.complete) length = 0;
    for (const Edge& edge : state.edges)
      length = std::min(length, plus(shortest(edge.step), shortest_.states[edge.target]));
  }
}

const Distances::Lengths& Distances::before(std::uint32_t kind) {
  if (const auto known = before_.find(kind); known != before_.end()) return known->second;
  Lengths lengths{IdVector<SymbolId, std::uint32_t>(tables_.symbols.size(), never),
                  IdVector<StateId, std::uint32_t>(tables_.states.size(), never)};
  for (const SymbolId terminal : tables_.scanner.kinds[kind]) lengths.symbols[terminal] = 0;
  settle_lengths(tables_, lengths.symbols, [&](const Rule& rule) {
    std::uint32_t least = never;
    std::uint32_t passed = 0;
    for (const Step& step : rule.steps) {
      least = std::min(least, plus(passed, lengths.symbols[step.symbol]));
      passed = plus(passed, shortest(step));
    }
    return least;
  });
  for (std::size_t index = tables_.states.size(); index-- > 0;) {
    std::uint32_t& least = lengths.states[StateId(index)];
    for (const Edge& edge : tables_.states[StateId(index)].edges) {
      least = std::min(
          {least, lengths.symbols[edge.step.symbol], plus(shortest(edge.step), lengths.states[edge.target])});
    }
  }
  return before_[kind] = std::move(lengths);
}

std::uint32_t Distances::from(const HeldColumn& open, std::uint32_t kind) {
  if (kind == Token::end_of_input && open.could_end) return 0;
  if (open.column->position == 0)
    return (kind == Token::end_of_input ? shortest_ : before(kind)).symbols[start_];
  std::uint32_t least = never;
  for (const KeyedSet::Record& item : open.items)
    least = std::min(least, of_item(item_state(item), *item.origin, kind));
  return least;
}

std::uint32_t Distances::after(const HeldColumn& open, SymbolId terminal, std::uint32_t kind) {
  std::uint32_t least = never;
  for (const KeyedSet::Record& item : open.items) {
    for (const Edge& edge : tables_.states[item_state(item)].edges) {
      if (edge.step.symbol == terminal) least = std::min(least, of_item(edge.target, *item.origin, kind));
    }
  }
  if (const BitSet* predicted = open.column->predicted) {
    for (const Entry& entry : tables_.symbols[terminal].entries) {
      if (predicted->contains(entry.left.index))
        least = std::min(least, of_item(entry.edge.target, *open.column, kind));
    }
  }
  return least;
}

std::uint32_t Distances::of_item(StateId state, Column& origin, std::uint32_t kind) {
  const std::uint32_t within = before(kind).states[state];
  const std::uint32_t to_end = shortest_.states[state];
  if (within <= to_end) return within;
  return std::min(within, plus(to_end, after_phrase({&origin, tables_.states[state].left}, kind)));
}

/// The distance from the end of the phrase.
std::uint32_t Distances::after_phrase(Phrase phrase, std::uint32_t kind) {
  for (pending_.assign(1, phrase); !pending_.empty();) {
    const Phrase next = pending_.back();
    if (remembered(*next.origin, next.symbol, kind)) {
      pending_.pop_back();
    } else if (const std::optional<std::uint32_t> tokens = climb(next, kind)) {
      next.origin->distances.push_back({next.symbol, kind, *tokens});
    }
  }
  return remembered(*phrase.origin, phrase.symbol, kind).value();
}

/// Goes up through the predicted rules that begin with the phrase, to the items that wait for it or for such
/// an ancestor. If that needs distances in earlier columns, it makes those pending, and gives nothing.
std::optional<std::uint32_t> Distances::climb(Phrase phrase, std::uint32_t kind) {
  const Lengths& within = before(kind);
  const Column& column = *phrase.origin;
  for (const SymbolId symbol : ancestors_) climbed_[symbol] = never;
  ancestors_.assign(1, phrase.symbol);
  climbed_[phrase.symbol] = 0;

  std::uint32_t least = never;
  for (std::size_t index = 0; index < ancestors_.size() && column.predicted != nullptr; ++index) {
    const std::uint32_t so_far = climbed_[ancestors_[index]];
    for (const Entry& entry : tables_.symbols[ancestors_[index]].entries) {
      if (!column.predicted->contains(entry.left.index)) continue;
      least = std::min(least, plus(so_far, within.states[entry.edge.target]));
      const std::uint32_t ended = plus(so_far, shortest_.states[entry.edge.target]);
      if (ended >= std::min(least, climbed_[entry.left])) continue;
      climbed_[entry.left] = ended;
      ancestors_.push_back(entry.left);
    }
  }
  tick(ancestors_.size());

  const std::size_t pending_before = pending_.size();
  for (const SymbolId symbol : ancestors_) {
    const std::uint32_t so_far = climbed_[symbol];
    if (kind == Token::end_of_input && symbol == start_ && column.position == 0)
      least = std::min(least, so_far);
    for (const Waiting& item : column.waiting_for(symbol)) {
      const StateId state = item.edge->target;
      least = std::min(least, plus(so_far, within.states[state]));
      const std::uint32_t ended = plus(so_far, shortest_.states[state]);
      if (ended >= least) continue;
      const SymbolId parent = tables_.states[state].left;
      const std::optional<std::uint32_t> rest = remembered(*item.origin, parent, kind);
      if (rest) least = std::min(least, plus(ended, *rest));
      if (!rest) pending_.push_back({item.origin, parent});
    }
  }
  return pending_.size() == pending_before ? std::optional(least) : std::nullopt;
}

}  // namespace agw::detail
