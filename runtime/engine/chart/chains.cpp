#include "runtime/engine/chart/chains.hpp"

#include <algorithm>

namespace agw::detail {
namespace {

const TransitiveItem* remembered(BarePhrase phrase, Surroundings next) {
  for (const TransitiveItem& item : phrase.origin->transitive) {
    if (item.symbol == phrase.symbol && item.next == next) return &item;
  }
  return nullptr;
}

}  // namespace

Chains::Top Chains::top_of(BarePhrase phrase, Surroundings next) {
  Top top;
  for (path_.clear();; phrase = moves_.parents().front()) {
    if (const TransitiveItem* known = remembered(phrase, next)) {
      top = {{known->top, known->top_origin}, true};
      break;
    }
    top = {phrase, path_.size() >= stretch, moves_.pass_up(phrase, next)};
    if (!is_link(phrase, next)) break;
    if (moves_.parents().front().origin != phrase.origin) path_.push_back(phrase);
  }
  for (std::size_t below = stretch; below <= path_.size(); below += stretch) {
    const BarePhrase link = path_[path_.size() - below];
    columns_.remember(*link.origin, {link.symbol, next, top.phrase.symbol, top.phrase.origin});
  }
  return top;
}

/// The phrase has just been passed up. A cyclic symbol is no link, since its chain might never end.
bool Chains::is_link(BarePhrase phrase, Surroundings next) const {
  const std::vector<BarePhrase>& parents = moves_.parents();
  return moves_.items().empty() && !parents.empty() &&
         std::ranges::all_of(parents, [&](BarePhrase parent) { return parent == parents.front(); }) &&
         !tables_.symbols[phrase.symbol].cyclic && !moves_.is_sentence(phrase, next);
}

}  // namespace agw::detail
