// Removes useless symbols, empty rules, cycles and unit rules (Hopcroft and Ullman 1979, section 4.4).
#pragma once

#include "workbench/transform/working.hpp"

namespace agw::workbench::transform {

/// Drops the rules that take part in no sentence.
void remove_useless(Working& working);

/// If the empty sentence is in the language, the start symbol keeps an empty rule and is on no right side.
void remove_empty_rules(Working& working);

/// Removes the empty rules too, if a cycle depends on them.
void remove_cycles(Working& working);

/// For a grammar that `remove_empty_rules` has been through.
void remove_unit_rules(Working& working);

}  // namespace agw::workbench::transform
