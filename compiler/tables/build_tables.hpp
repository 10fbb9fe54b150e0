// Gathers everything that the runtime needs of a grammar.
#pragma once

#include "compiler/lower/core.hpp"
#include "compiler/tables/machine.hpp"

namespace agw::compiler {

Tables build_tables(const Grammar& grammar, const Sources& sources, const Core& core, const Plan& plan,
                    const BaseAnalysis& base, ScannerTables scanner);

}  // namespace agw::compiler
