// Whether a grammar's results can hold byte offsets, which must count the input as it was saved.
#pragma once

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

/// Whether an equation or a `let` reads `offset`, `end_offset` or `span`, or anything calls `source`.
bool reads_offsets(const Grammar& grammar);

}  // namespace agw::compiler
