// Numbers the sets of terminals that a token can offer, and what the scanner does after each.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

/// A token or a skip, as one mode declares it.
struct Offer {
  SymbolId terminal;  ///< Absent for a skip.
  ScanAction action;
  Span span;  ///< Absent for a skip that nobody has written.
  std::vector<std::uint32_t>
      excluded;            ///< The parts of `NextCharacters` before which it does not match, sorted.
  std::uint64_t rank = 0;  ///< Of tied offers, only those of the least rank count.
};

/// Appends to the kinds and effects of the tables, which it borrows.
class TokenKinds {
 public:
  explicit TokenKinds(ScannerTables& tables) : tables_(tables) {}

  /// The terminals may repeat, and come in any order.
  std::uint32_t kind_of(std::vector<SymbolId> terminals);

  /// A member of a ScanOutcome, for a text that all of these match. Tokens beat skips.
  std::uint32_t outcome_of(std::vector<Offer> offers);
  /// The same, where the offers of an earlier outcome match too.
  std::uint32_t outcome_of(std::vector<Offer> offers, std::uint32_t earlier);
  const std::vector<Offer>& offers_of(std::uint32_t outcome) { return offers_[outcome]; }

  /// Reports the offers that have tied, and differ in their actions.
  void report_ties(Diagnostics& diagnostics) const;

 private:
  std::uint32_t outcome_of_all(std::vector<Offer> offers);
  ScanEffect effect_of(std::vector<Offer> offers);
  std::uint32_t number_of(const ScanEffect& effect);
  void note_tie(const Offer& first, const Offer& second);

  ScannerTables& tables_;
  std::map<std::vector<SymbolId>, std::uint32_t> numbers_;
  std::map<std::uint32_t, std::vector<Offer>> offers_;
  std::vector<std::pair<Offer, Offer>> ties_;
};

}  // namespace agw::compiler
