#include "compiler/back/scanner/token_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace agw::compiler {

std::uint32_t TokenKinds::kind_of(std::vector<SymbolId> terminals) {
  std::sort(terminals.begin(), terminals.end());
  terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
  const auto [entry, added] =
      numbers_.try_emplace(terminals, static_cast<std::uint32_t>(tables_.kinds.size()));
  if (added) tables_.kinds.push_back(std::move(terminals));
  return entry->second;
}

std::uint32_t TokenKinds::outcome_of(std::vector<Offer> offers) {
  if (offers.empty()) return ScanOutcome::nothing;
  std::vector<SymbolId> terminals;
  for (const Offer& offer : offers) {
    if (offer.terminal) terminals.push_back(offer.terminal);
  }
  std::erase_if(offers,
                [&](const Offer& offer) { return terminals.empty() ? !offer.span.file : !offer.terminal; });
  if (offers.empty()) return ScanOutcome::skip;

  const ScanEffect effect{terminals.empty() ? ScanOutcome::skip : kind_of(std::move(terminals)),
                          offers.front().action};
  for (const Offer& offer : offers) {
    if (offer.action != effect.action) note_tie(offers.front(), offer);
  }

  std::uint32_t outcome = effect.kind;
  if (effect.action != ScanAction()) {
    std::vector<ScanEffect>& effects = tables_.effects;
    const auto index =
        static_cast<std::uint32_t>(std::find(effects.begin(), effects.end(), effect) - effects.begin());
    if (index == effects.size()) effects.push_back(effect);
    outcome = ScanOutcome::first_effect + index;
  }
  offers_[outcome] = std::move(offers);
  return outcome;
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
