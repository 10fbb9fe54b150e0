// The scanner's tables in the expanded form that scanning reads.
#pragma once

#include <deque>

#include "agw/detail/scan/scanner_tables.hpp"
#include "runtime/engine/scan/lexicon.hpp"
#include "runtime/engine/scan/transition_table.hpp"

namespace agw::detail {

struct ScannerIndex {
  explicit ScannerIndex(const ScannerTables& tables) : lexicon(tables.lexicon, tables.ignore_case) {
    for (const ScanMode& mode : tables.modes)
      modes.emplace_back(mode, tables.whole_words, !tables.layout.empty());
  }

  std::deque<TransitionTable> modes;
  Lexicon lexicon;
};

}  // namespace agw::detail
