// Warns of a lazy pattern that the flag `l` would make match other texts.
#pragma once

#include "compiler/back/scanner/character_automaton.hpp"

namespace agw::compiler {

void warn_of_whole_laziness(const PatternRule& rule, StateLimit limit, Diagnostics& diagnostics);

}  // namespace agw::compiler
