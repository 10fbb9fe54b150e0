// Finds whether a grammar's tokens single out a character that most grammars never think of.
//
// The automaton tells. A character that no pattern names is read only as a member of a wide class, such as
// `\s` or `[^"]`, and then leads to the same state as a peer that nobody names either.
#pragma once

#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

/// As `/\r?\n/` and `/[ \t\r\n]/` do, and `/\s/`, `/./` and `/[^\r]/` do not.
bool singles_out_carriage_return(const ScannerTables& tables);

bool singles_out_zero_byte(const ScannerTables& tables);

/// Whether a token can begin with a combining accent in a way that it cannot with any letter or symbol.
bool singles_out_accents(const ScannerTables& tables);

}  // namespace agw::detail
