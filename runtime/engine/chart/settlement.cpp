#include "runtime/engine/chart/settlement.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <tuple>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::detail {
namespace {

/// Readings that a partition takes as equivalent: a symbol, a cost, and the class of each attribute.
using ReadingClass = std::tuple<SymbolId, std::uint32_t, std::vector<Value>>;
using Bounds = std::map<ReadingClass, Value>;
/// A symbol, and the place among its readings of the first that the latest round has admitted.
using Fresh = std::pair<SymbolId, std::size_t>;

/// Most components are settled in a few steps, and that should not take many allocations.
template <class T>
using ShortList = boost::container::small_vector<T, 16>;

/// Admits candidates round by round, under fixed bounds, until no new reading turns up.
class Rounds {
 public:
  Rounds(const Tables& tables, Stepper& stepper, const TokenSpan& span, const EmptyReadings& empties,
         const Bounds& bounds, bool record)
      : tables_(tables),
        stepper_(stepper),
        span_(span),
        empties_(empties),
        bounds_(bounds),
        record_(record) {}

  void run(std::vector<Candidate> seeds) {
    if (std::ranges::none_of(seeds, [&](const Candidate& seed) { return is_hidden(seed.symbol); })) {
      next_ = std::move(seeds);
    } else {
      for (Candidate& seed : seeds) (is_hidden(seed.symbol) ? free_ : next_).push_back(std::move(seed));
    }
    // The vectors of candidates take turns, and so keep their room.
    std::vector<Candidate> round;
    while (!free_.empty() || !next_.empty()) {
      round.clear();
      round.swap(free_.empty() ? next_ : free_);
      sort(round);
      fresh_from_.clear();
      for (Candidate* candidate : order_) admit(*candidate);
      for (const auto& [symbol, first] : fresh_from_) derive_from(symbol);
    }
  }

  SettledReadings& settled() { return settled_; }
  std::size_t class_count() const { return classes_.size(); }
  /// For each class, the best preferred value that turned up after a worse one had been admitted.
  Bounds& improvements() { return improvements_; }
  bool reached_every_bound() const { return bounds_reached_ == bounds_.size(); }

 private:
  bool is_hidden(SymbolId symbol) const { return tables_.symbols[symbol].role == SymbolRole::hidden; }
  Best preference(SymbolId symbol) const {
    return stepper_.settings().bare ? Best() : tables_.symbols[symbol].preferred;
  }

  /// Puts the candidates in `order_`. Equal ones stay in the order in which they came.
  void sort(std::vector<Candidate>& round) {
    order_.clear();
    for (Candidate& candidate : round) order_.push_back(&candidate);
    std::sort(order_.begin(), order_.end(), [&](const Candidate* a, const Candidate* b) {
      const int order = compare_candidates(*a, *b);
      return order != 0 ? order < 0 : a < b;
    });
  }

  int compare_candidates(const Candidate& a, const Candidate& b) const {
    if (a.symbol != b.symbol) return a.symbol < b.symbol ? -1 : 1;
    if (a.reading.cost != b.reading.cost) return a.reading.cost < b.reading.cost ? -1 : 1;
    const Best best = preference(a.symbol);
    int order = best ? compare_for(best, b.reading.values[best.slot], a.reading.values[best.slot]) : 0;
    for (std::size_t slot = 0; order == 0 && slot < a.reading.values.size(); ++slot)
      order = compare(a.reading.values[slot], b.reading.values[slot]);
    return order;
  }

  bool is_classified(SymbolId symbol) const {
    return tables_.symbols[symbol].classify && !stepper_.settings().bare;
  }

  /// Puts the class of the candidate in `class_`. False if it has none.
  bool classify(const Candidate& candidate) {
    if (!is_classified(candidate.symbol)) {
      class_ = candidate.reading.values;
      return true;
    }
    const RuleId rule = tables_.symbols[candidate.symbol].rules.front();
    stepper_.frame().begin = span_.extent.begin;
    stepper_.frame().end = span_.extent.end;
    const Site site{rule, static_cast<std::uint32_t>(tables_.rules[rule].steps.size()), span_.origin,
                    span_.end};
    if (!stepper_.classify(candidate.symbol, site, candidate.reading.values)) return false;
    class_.assign(stepper_.out().begin(), stepper_.out().end());
    return true;
  }

  /// Whether the same reading has been seen at a lower cost. If so, going round the cycle has only broken
  /// more conditions, and the candidate can be dropped.
  bool is_cheaper_known(const Candidate& candidate) {
    // With late passes both must stay, since a late condition may fail only in the cheaper derivation.
    if (stepper_.settings().cost_bound == 0 || tables_.late.any) return false;
    const auto [least, is_new] =
        least_cost_.emplace(std::pair(candidate.symbol, candidate.reading.values), candidate.reading.cost);
    least->second = std::min(least->second, candidate.reading.cost);
    return least->second < candidate.reading.cost;
  }

  void admit(Candidate& candidate) {
    tick();
    if (!classify(candidate) || is_cheaper_known(candidate)) return;
    const Reading& reading = candidate.reading;
    const Best best = preference(candidate.symbol);
    const ReadingClass key = best ? ReadingClass(candidate.symbol, reading.cost, class_) : ReadingClass();
    const auto bound = bounds_.find(key);
    if (bound != bounds_.end() && compare_for(best, reading.values[best.slot], bound->second) < 0) return;

    std::vector<Reading>& readings = settled_[candidate.symbol];
    const auto [index, change, rivals] = classes_.insert(candidate.symbol.index, reading.cost, class_);
    const bool is_new = change == KeyedSet::Change::added;
    if (is_new) {
      if (bound != bounds_.end()) ++bounds_reached_;
      places_.push_back(readings.size());
      if (fresh_from_.empty() || fresh_from_.back().first != candidate.symbol)
        fresh_from_.emplace_back(candidate.symbol, readings.size());
      add(candidate, readings);
    }
    const Reading& holder = readings[places_[index]];
    if (is_new || !is_classified(candidate.symbol) || holder.values == reading.values) {
      if (record_ && candidate.rule)
        stepper_.derive(holder.node, candidate.rule, candidate.before, candidate.child, candidate.violations);
    } else if (best && compare_for(best, reading.values[best.slot], holder.values[best.slot]) > 0) {
      Value& better = improvements_.emplace(key, reading.values[best.slot]).first->second;
      if (compare_for(best, reading.values[best.slot], better) > 0) better = reading.values[best.slot];
    }
  }

  /// Takes the values of the candidate.
  void add(Candidate& candidate, std::vector<Reading>& readings) {
    Reading& reading = readings.emplace_back(std::move(candidate.reading));
    if (record_ && !reading.node) {
      reading.node =
          stepper_.settings().forest->add_node(candidate.symbol, span_.origin, span_.end, reading.values);
    }
    if (stepper_.budget().is_notable(readings.size())) {
      stepper_.budget().note_readings(
          candidate.symbol, tables_.symbols[candidate.symbol].early, readings.size(),
          [&](std::size_t rival) { return std::span<const Value>(readings[rival].values); });
    }
  }

  void derive_from(SymbolId symbol) {
    const SymbolInfo& info = tables_.symbols[symbol];
    for (const CyclicUse& use : info.cyclic_uses) {
      const Rule& rule = tables_.rules[use.rule];
      children_.clear();
      for (std::size_t position = 0; position < rule.steps.size(); ++position) {
        children_.push_back(readings_at(rule.steps[position], position, use.position, info.component));
      }
      RuleRun(tables_, stepper_, span_, use.rule, use.position, record_)
          .complete(children_, is_hidden(rule.left) || rule.transparent ? free_ : next_);
    }
  }

  /// Over the empty span several children can be of the component. Each combination is then tried once, with
  /// `fresh` at its first child from this round.
  std::span<const Reading> readings_at(const Step& step, std::size_t position, std::size_t fresh,
                                       std::uint32_t component) {
    const bool empty_span = span_.origin == span_.end;
    if (empty_span && step.nonempty) return {};
    if (position != fresh && (!empty_span || tables_.symbols[step.symbol].component != component)) {
      return empties_(step.symbol, position > fresh);
    }
    const std::span<const Reading> all = settled_[step.symbol];
    const auto from = std::lower_bound(fresh_from_.begin(), fresh_from_.end(), Fresh(step.symbol, 0));
    const std::size_t old =
        from == fresh_from_.end() || from->first != step.symbol ? all.size() : from->second;
    return position < fresh ? all.first(old) : position == fresh ? all.subspan(old) : all;
  }

  const Tables& tables_;
  Stepper& stepper_;
  const TokenSpan& span_;
  const EmptyReadings& empties_;
  const Bounds& bounds_;
  bool record_;
  /// Candidates from hidden or transparent rules. The user did not write those, so they go before the next
  /// round.
  std::vector<Candidate> free_;
  std::vector<Candidate> next_;
  SettledReadings settled_;
  ShortList<Fresh> fresh_from_;  ///< Sorted, as the round is.
  ShortList<Candidate*> order_;
  std::vector<Value> class_;
  RuleRun::Children children_;
  KeyedSet classes_;
  ShortList<std::size_t> places_;  ///< For each class, where its reading is among those of its symbol.
  std::map<std::pair<SymbolId, std::vector<Value>>, std::uint32_t> least_cost_;
  Bounds improvements_;
  std::size_t bounds_reached_ = 0;
};

Bounds relax_bounds(const Tables& tables, Stepper& stepper, const TokenSpan& span,
                    const std::vector<Candidate>& seeds, const EmptyReadings& empties) {
  Bounds sound;
  Bounds tried;
  for (std::size_t relaxation = 0;; ++relaxation) {
    Rounds rounds(tables, stepper, span, empties, tried, false);
    rounds.run(seeds);
    if (!rounds.reached_every_bound()) return sound;
    sound = tried;
    if (rounds.improvements().empty() || relaxation > rounds.class_count()) return sound;
    for (auto& [key, value] : rounds.improvements()) tried[key] = std::move(value);
  }
}

}  // namespace

SettledReadings settle(const Tables& tables, Stepper& stepper, const TokenSpan& span,
                       std::vector<Candidate> seeds, const EmptyReadings& empties) {
  if (seeds.empty()) return {};
  const SymbolInfo& member = tables.symbols[seeds.front().symbol];
  const std::vector<SymbolId>& members = tables.components[member.component];
  const bool can_improve = member.cyclic && !stepper.settings().bare &&
                           std::any_of(members.begin(), members.end(), [&](SymbolId symbol) {
                             return static_cast<bool>(tables.symbols[symbol].preferred);
                           });
  const Bounds bounds = can_improve ? relax_bounds(tables, stepper, span, seeds, empties) : Bounds();
  Rounds rounds(tables, stepper, span, empties, bounds, stepper.settings().forest != nullptr);
  rounds.run(std::move(seeds));
  return std::move(rounds.settled());
}

}  // namespace agw::detail
