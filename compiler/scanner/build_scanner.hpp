// Compiles a grammar's literals, patterns, skips and lexicon to the scanner's tables.
#pragma once

#include "compiler/diagnostics/diagnostics.hpp"
#include "compiler/scanner/state_limit.hpp"
#include "runtime/scan/scanner_tables.hpp"

namespace agw::compiler {

struct Grammar;

/// Reports faulty patterns, empty literals and words, and automata that are too large; then the tables
/// are safe to use but incomplete. Warns of tokens that can never be produced.
ScannerTables build_scanner(const Grammar& grammar, Diagnostics& diagnostics, StateLimit limit = {});

}  // namespace agw::compiler
