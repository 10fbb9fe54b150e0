#include "compiler/back/scanner/token_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/ids/sort_uniquely.hpp"

namespace agw::compiler {

std::uint32_t TokenKinds::kind_of(std::vector<SymbolId> terminals) {
  sort_uniquely(terminals);
  const auto [entry, added] =
      numbers_.try_emplace(terminals, static_cast<std::uint32_t>(tables_.kinds.size()));
  if (added) tables_.kinds.push_back(std::move(terminals));
  return entry->second;
}

std::uint32_t TokenKinds::outcome_of(std::vector<Offer> offers) {
  if (std::ranges::all_of(offers, [](const Offer& offer) { return offer.excluded.empty(); }))
    return outcome_of_all(std::move(offers));

  ScanEffect effect = effect_of(offers);
  for (std::uint32_t part = 0; part < tables_.next.part_count; ++part) {
    std::vector<Offer> left;
    for (const Offer& offer : offers) {
      if (!std::ranges::binary_search(offer.excluded, part))
        left.push_back({offer.terminal, offer.action, offer.span, {}, offer.rank});
    }
    effect.by_next.push_back(outcome_of_all(std::move(left)));
  }
  const std::uint32_t outcome = number_of(effect);
  offers_[outcome] = std::move(offers);
  return outcome;
}

/// Where every one of the offers applies.
std::uint32_t TokenKinds::outcome_of_all(std::vector<Offer> offers) {
  if (offers.empty()) return ScanOutcome::nothing;
  ScanEffect effect = effect_of(offers);
  const auto is_token = [](const Offer& offer) { return static_cast<bool>(offer.terminal); };
  if (effect.kind != ScanOutcome::skip) {
    const auto skips = std::stable_partition(offers.begin(), offers.end(), is_token);
    if (tables_.contextual) effect.skip_instead = outcome_of_all({skips, offers.end()});
    offers.erase(skips, offers.end());
  }
  const std::uint32_t outcome = number_of(effect);
  offers_[outcome] = std::move(offers);
  return outcome;
}

/// The kind and the action of the offers that win.
ScanEffect TokenKinds::effect_of(std::vector<Offer> offers) {
  const std::uint64_t least = std::ranges::min_element(offers, {}, &Offer::rank)->rank;
  std::erase_if(offers, [&](const Offer& offer) { return offer.rank > least; });
  std::vector<SymbolId> terminals;
  for (const Offer& offer : offers) {
    if (offer.terminal) terminals.push_back(offer.terminal);
  }
  std::erase_if(offers,
                [&](const Offer& offer) { return terminals.empty() ? !offer.span.file : !offer.terminal; });
  if (offers.empty()) return {ScanOutcome::skip};

  for (const Offer& offer : offers) {
    if (offer.action != offers.front().action) note_tie(offers.front(), offer);
  }
  return {terminals.empty() ? ScanOutcome::skip : kind_of(std::move(terminals)), offers.front().action};
}

/// An effect that is no more than its kind needs no number of its own.
std::uint32_t TokenKinds::number_of(const ScanEffect& effect) {
  if (effect == ScanEffect{effect.kind}) return effect.kind;
  std::vector<ScanEffect>& effects = tables_.effects;
  const auto index = static_cast<std::uint32_t>(std::ranges::find(effects, effect) - effects.begin());
  if (index == effects.size()) effects.push_back(effect);
  return ScanOutcome::first_effect + index;
}

std::uint32_t TokenKinds::outcome_of(std::vector<Offer> offers, std::uint32_t earlier) {
  offers.insert(offers.end(), offers_[earlier].begin(), offers_[earlier].end());
  return outcome_of(std::move(offers));
}

void TokenKinds::note_tie(const Offer& first, const Offer& second) {
  const auto is_known = [&](const std::pair<Offer, Offer>& tie) {
    return tie.second.span.file == second.span.file && tie.second.span.begin == second.span.begin;
  };
  if (std::none_of(ties_.begin(), ties_.end(), is_known)) ties_.emplace_back(first, second);
}

void TokenKinds::report_ties(Diagnostics& diagnostics) const {
  for (const auto& [first, second] : ties_) {
    diagnostics
        .error("tied-actions", second.span,
               fmt::format("two {} can match the same text, but their actions differ",
                           second.terminal ? "tokens" : "skips"))
        .note(first.span, "this is the other")
        .help(
            "give both the same `push`, `pop` or `switch` and neither an `until`, or let no text match both");
  }
}

}  // namespace agw::compiler
