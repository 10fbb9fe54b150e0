// Gathers everything that the runtime needs of a grammar.
#pragma once

#include "compiler/back/tables/machine.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler {

/// `compiled` has all but its tables, and `whole` is its core with the late attributes too.
Tables build_tables(const Compiled& compiled, const Core& whole, const Sources& sources, const Plan& plan,
                    const BaseAnalysis& base, ScannerTables scanner);

}  // namespace agw::compiler
