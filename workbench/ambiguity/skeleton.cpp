#include "workbench/ambiguity/skeleton.hpp"

#include <algorithm>
#include <set>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/analysis/first_follow.hpp"

namespace agw::workbench {

Skeleton::Skeleton(const Tables& tables, const Samples& samples, Length longest)
    : tables_(tables), too_long_(longest + 1), symbols_(tables.symbols.size()) {
  for (const SymbolId symbol : symbols_.ids()) {
    SymbolMeasures& measures = symbols_[symbol];
    measures.first = BitSet(tables.scanner.kinds.size());
    for (const std::uint32_t sample : samples.of(symbol)) measures.first.insert(samples.all()[sample].kind);
    if (samples.of(symbol).empty()) continue;
    measures.length = 1;
    measures.phrase = {symbol};
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (const Rule& rule : tables.rules) changed |= shorten_phrase(rule);
  }
  for (const RuleId rule : tables.rules.ids()) {
    if (length_of(tables.rules[rule]) != impossible) symbols_[tables.rules[rule].left].rules.push_back(rule);
  }
  find_contexts();
  find_first_sets();
  find_distinct_rules(samples);
}

Length Skeleton::length_of(const Rule& rule) const {
  Length sum = 0;
  for (const Step& step : rule.steps) {
    if (length_of(step) == impossible) return impossible;
    sum += length_of(step);
  }
  return sum;
}

Length Skeleton::context_of(Occurrence occurrence) const {
  const Rule& rule = tables_.rules[occurrence.rule];
  return std::min(too_long_,
                  symbols_[rule.left].context + length_of(rule) - length_of(rule.steps[occurrence.position]));
}

bool Skeleton::shorten_phrase(const Rule& rule) {
  SymbolMeasures& left = symbols_[rule.left];
  const Length length = length_of(rule);
  if (length == 0) {
    bool changed = !std::exchange(left.nullable, true);
    for (const Step& step : rule.steps) {
      if (symbols_[step.symbol].length >= left.length) continue;
      left.length = symbols_[step.symbol].length;
      left.phrase = symbols_[step.symbol].phrase;
      changed = true;
    }
    return changed;
  }
  if (length == impossible || std::min(length, too_long_) >= left.length) return false;

  std::vector<SymbolId> phrase;
  for (const Step& step : rule.steps) {
    const std::vector<SymbolId>& part = symbols_[step.symbol].phrase;
    if (length < too_long_ && !can_vanish(step)) phrase.insert(phrase.end(), part.begin(), part.end());
  }
  left.length = std::min(length, too_long_);
  left.phrase = std::move(phrase);
  return true;
}

void Skeleton::find_contexts() {
  symbols_[tables_.default_start()].context = 0;
  for (std::set<std::pair<Length, SymbolId>> queue{{0, tables_.default_start()}}; !queue.empty();) {
    const SymbolId left = queue.extract(queue.begin()).value().second;
    for (const RuleId rule : symbols_[left].rules) {
      const std::vector<Step>& steps = tables_.rules[rule].steps;
      for (std::size_t position = 0; position < steps.size(); ++position) {
        SymbolMeasures& child = symbols_[steps[position].symbol];
        child.occurrences.push_back({rule, position});
        const Length context = context_of({rule, position});
        if (context >= child.context) continue;
        queue.erase({child.context, steps[position].symbol});
        queue.emplace(context, steps[position].symbol);
        child.context = context;
        child.parent = {rule, position};
      }
    }
  }
}

void Skeleton::find_first_sets() {
  Graph corners(symbols_.size());
  for (const SymbolId symbol : symbols_.ids()) {
    for (const RuleId rule : symbols_[symbol].rules) {
      for (const Step& step : tables_.rules[rule].steps) {
        corners[symbol.index].push_back(step.symbol.index);
        if (!can_vanish(step)) break;
      }
    }
  }
  std::vector<BitSet> firsts;
  for (SymbolMeasures& symbol : symbols_) firsts.push_back(std::move(symbol.first));
  close_over(corners, firsts);
  const Components components = find_components(corners);
  for (const SymbolId symbol : symbols_.ids()) {
    symbols_[symbol].first = std::move(firsts[symbol.index]);
    symbols_[symbol].height = components.of[symbol.index];
  }
}

void Skeleton::find_distinct_rules(const Samples& samples) {
  // A rule's left side and then its right side, with one terminal blanked out. Two terminals that have the
  // same frames can replace each other everywhere.
  using Frame = std::vector<std::pair<SymbolId, bool>>;
  const auto frame_of = [&](Occurrence occurrence) {
    const Rule& rule = tables_.rules[occurrence.rule];
    Frame frame{{rule.left, false}};
    for (const Step& step : rule.steps) frame.emplace_back(step.symbol, step.nonempty);
    frame[occurrence.position + 1] = {SymbolId(), false};
    return frame;
  };
  const auto has_rivals = [&](std::uint32_t sample) {
    return tables_.scanner.kinds[samples.all()[sample].kind].size() > 1 ||
           !samples.all()[sample].doubled.empty();
  };

  std::set<std::multiset<Frame>> seen;
  IdVector<RuleId, bool> redundant(tables_.rules.size());
  for (const SymbolId terminal : symbols_.ids()) {
    if (samples.of(terminal).empty() || std::ranges::any_of(samples.of(terminal), has_rivals)) continue;
    std::multiset<Frame> frames;
    for (const Occurrence occurrence : symbols_[terminal].occurrences) frames.insert(frame_of(occurrence));
    if (seen.insert(std::move(frames)).second) continue;
    for (const Occurrence occurrence : symbols_[terminal].occurrences) redundant[occurrence.rule] = true;
  }
  for (SymbolMeasures& symbol : symbols_) {
    symbol.distinct_rules = symbol.rules;
    std::erase_if(symbol.distinct_rules, [&](RuleId rule) -> bool { return redundant[rule]; });
  }
}

}  // namespace agw::workbench
