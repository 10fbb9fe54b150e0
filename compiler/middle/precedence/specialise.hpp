// Divides the rules whose level depends on what one of their children derives.
//
// Each part of such a child becomes a symbol of its own, for the LR automaton too, as a user of yacc would
// write it. After that every rule has one level.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// For `E Op E %level Op`: one rule for each level among the tokens of `Op`. Reports a child that can derive
/// anything but one token.
Core split_operator_symbols(Core core, const Grammar& grammar, Diagnostics& diagnostics);

/// For a last child such as `Else -> %prec THEN | "else" S`: one rule in which it is absent, and one in which
/// it is present.
Core split_optional_tails(Core core);

}  // namespace agw::compiler
