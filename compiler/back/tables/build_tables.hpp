// Gathers everything that the runtime needs of a grammar.
#pragma once

#include "compiler/back/tables/machine.hpp"
#include "compiler/middle/phases/early.hpp"

namespace agw::compiler {

Tables build_tables(const Grammar& grammar, const Sources& sources, const PhasedCore& phased,
                    const BaseAnalysis& base, const Plan& plan, ScannerTables scanner);

}  // namespace agw::compiler
