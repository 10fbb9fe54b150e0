// Compiles a grammar's literals, patterns, skips and lexicon to the scanner's tables.
#pragma once

#include "agw/detail/scan/scanner_tables.hpp"
#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct Grammar;

/// Reports faulty patterns, empty literals and words, and automata that are too large; then the tables
/// are safe to use but incomplete. Warns of tokens that can never be produced.
ScannerTables build_scanner(const Grammar& grammar, Diagnostics& diagnostics, StateLimit limit = {});

}  // namespace agw::compiler
