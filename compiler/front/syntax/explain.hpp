// Puts a syntax error into words: what was found, what was expected, and the likely remedy.
#pragma once

#include "compiler/front/syntax/resynchronise.hpp"

namespace agw::compiler::syntax {

/// Reports exactly one error.
void explain(const Tokens& tokens, const Failure& failure, Diagnostics& diagnostics);

/// Reports that a `;` belongs before the token at `position`.
Diagnostic& report_missing_semicolon(const Tokens& tokens, std::size_t position, Diagnostics& diagnostics);

}  // namespace agw::compiler::syntax
