// The scanner's tables in the expanded form that scanning reads.
#pragma once

#include "runtime/scan/lexicon.hpp"
#include "runtime/scan/scanner_tables.hpp"
#include "runtime/scan/transition_table.hpp"

namespace agw {

struct ScannerIndex {
  explicit ScannerIndex(const ScannerTables& tables)
      : transitions(tables), lexicon(tables.lexicon, tables.ignore_case) {}

  TransitionTable transitions;
  Lexicon lexicon;
};

}  // namespace agw
