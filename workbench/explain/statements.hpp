// Quotes the statements of a block. The checked grammar knows only where their names are.
#pragma once

#include <vector>

#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/explain/account.hpp"

namespace agw::workbench {

/// `part` is the name that the equation defines or, in the block of a branch, its value.
Quotation quote_equation(Span part, const Sources& sources);

/// On one line, and without the blocks of its branches.
Quotation quote_production(const Production& production, const Grammar& grammar, const Sources& sources);

/// The `let` that binds the name at `name`.
Quotation quote_let(Span name, const Sources& sources);

/// Every `+=` that has a part in the definition. None if it is written with `=` alone.
std::vector<Quotation> quote_additions(const Definition& definition, const Sources& sources);

}  // namespace agw::workbench
