// What a hidden symbol inherits, so that the symbols inside it get the values that their equations give.
#pragma once

#include "compiler/middle/lower/expansion.hpp"

namespace agw::compiler {

/// Fills `hidden.inherited`, and gives the symbol those attributes. It also gets one for the value that each
/// thread has after it.
void declare_inherited(const Grammar& grammar, HiddenSymbol& hidden, CoreSymbol& symbol);

/// Whether it reads a child by a name that is resolved in that very sequence.
bool is_read_from(const Sequence& sequence, const Expr& read);

}  // namespace agw::compiler
