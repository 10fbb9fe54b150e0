#include "workbench/server/timings.hpp"

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::workbench::server {

Timings timings_of(const Compiled& compiled) {
  Timings timings;
  const Phases& phases = compiled.phases;
  for (const SymbolId id : compiled.expanded.symbols.ids()) {
    const CoreSymbol& symbol = compiled.expanded.symbols[id];
    for (std::size_t slot = 0; symbol.role == SymbolRole::nonterminal && slot < symbol.slot_count(); ++slot) {
      const Phase phase = phases.of[id][slot];
      timings[{symbol.name, symbol.slot(slot).name}] = phase == Phase::early           ? Timing::early
                                                       : phase == Phase::tree          ? Timing::on_demand
                                                       : phases.must_be_late[id][slot] ? Timing::late
                                                                                       : Timing::delayed;
    }
  }
  return timings;
}

}  // namespace agw::workbench::server
