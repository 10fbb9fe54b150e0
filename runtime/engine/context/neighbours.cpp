#include "runtime/engine/context/neighbours.hpp"

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

/// Adds the members of `more`, and says whether any was new.
bool grow(BitSet& set, const BitSet& more) {
  if (more.without(set).empty()) return false;
  set |= more;
  return true;
}

}  // namespace

// FIRST and FOLLOW, by passes over the rules until nothing grows.
Neighbours::Neighbours(const Tables& tables) : tables_(tables) {
  for (std::size_t count = 0; count < tables.symbols.size(); ++count)
    follow_.add(BitSet(tables.symbols.size()));
  IdVector<SymbolId, BitSet> first = follow_;
  for (const SymbolId symbol : tables.symbols.ids()) {
    if (tables.symbols[symbol].is_terminal()) first[symbol].insert(symbol.index);
  }

  for (bool grew = true; grew;) {
    grew = false;
    for (const Rule& rule : tables.rules) {
      tick();
      BitSet after = follow_[rule.left];
      for (std::size_t position = rule.steps.size(); position-- > 0;) {
        const SymbolId symbol = rule.steps[position].symbol;
        grew |= grow(follow_[symbol], after);
        if (!tables.symbols[symbol].nullable) after = first[symbol];
        after |= first[symbol];
      }
      for (const Step& step : rule.steps) {
        grew |= grow(first[rule.left], first[step.symbol]);
        if (!tables.symbols[step.symbol].nullable) break;
      }
    }
  }
}

bool Neighbours::can_follow(std::uint32_t kind, std::uint32_t next_kind) const {
  bool has_followers = false;
  for (const SymbolId terminal : tables_.scanner.kinds[kind]) {
    has_followers |= !follow_[terminal].empty();
    for (const SymbolId next : tables_.scanner.kinds[next_kind]) {
      if (follow_[terminal].contains(next.index)) return true;
    }
  }
  return !has_followers;
}

}  // namespace agw::detail
