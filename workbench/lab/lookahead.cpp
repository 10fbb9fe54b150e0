#include "workbench/lab/lookahead.hpp"

namespace agw::workbench::lab {
namespace {

Lookahead joined_up_to(std::size_t length, Lookahead front, const Lookahead& back) {
  front.insert(front.end(), back.begin(), back.end());
  if (front.size() > length) front.resize(length);
  return front;
}

}  // namespace

FirstSets::FirstSets(const Problem& problem, Ledger& ledger)
    : problem_(problem),
      ledger_(ledger),
      length_(problem.options.lookahead),
      first_(problem.grammar.symbols.size()) {
  for (const SymbolId symbol : first_.ids()) {
    if (problem.is_terminal(symbol)) first_[symbol] = {{symbol}};
  }
  std::size_t total = 0;
  for (bool grew = length_ > 0; std::exchange(grew, false);) {
    for (const CoreRule& rule : problem.grammar.rules) {
      for (const Lookahead& prefix : prefixes(rule.right)) {
        if (!first_[rule.left].insert(prefix).second) continue;
        grew = true;
        ledger_.check_size(++total);
      }
    }
  }
}

std::set<Lookahead> FirstSets::of(std::span<const Child> children, const Lookahead& after) const {
  if (length_ == 0) return {Lookahead()};
  std::set<Lookahead> strings;
  for (const Lookahead& prefix : prefixes(children)) strings.insert(joined_up_to(length_, prefix, after));
  return strings;
}

bool FirstSets::comes_next(const Lookahead& lookahead, Position position) const {
  for (const SymbolId terminal : lookahead) {
    if (terminal ? !problem_.matches(terminal, position) : position < problem_.length()) return false;
    ++position;
  }
  return true;
}

std::set<Lookahead> FirstSets::prefixes(std::span<const Child> children) const {
  std::set<Lookahead> full;
  std::set<Lookahead> open{Lookahead()};
  for (const Child& child : children) {
    for (const Lookahead& front : std::exchange(open, {})) {
      ledger_.spend(first_[child.symbol].size());
      for (const Lookahead& back : first_[child.symbol]) {
        if (back.empty() && child.nonempty) continue;
        Lookahead string = joined_up_to(length_, front, back);
        (string.size() == length_ ? full : open).insert(std::move(string));
      }
      ledger_.check_size(full.size() + open.size());
    }
  }
  full.merge(open);
  return full;
}

}  // namespace agw::workbench::lab
