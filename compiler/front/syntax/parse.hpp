// Reads the text of a grammar into its syntax tree, and reports its syntax errors.
#pragma once

#include "compiler/front/syntax/tree.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler::syntax {

/// No expression, pattern, type or group is nested deeper than this.
inline constexpr int max_depth = 1000;

/// Reports the first syntax error of each declaration, and goes on with the next. What can be told of a
/// declaration with an error is in `Module::damaged`.
Module parse_module(const Sources& sources, FileId file, Diagnostics& diagnostics);

/// Reads all of `span`, such as a cell of a lexicon table, as one expression. Null after an error.
ExpressionPtr parse_expression(const Sources& sources, Span span, Diagnostics& diagnostics);

}  // namespace agw::compiler::syntax
