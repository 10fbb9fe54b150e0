// Lays out a plain grammar for writing, with the scanner of the grammar that it came from.
#pragma once

#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/transform/plain_grammar.hpp"
#include "workbench/write/outline.hpp"

namespace agw::workbench::transform {

/// Terminals that no rule uses are declared too, because they decide how a text is cut into tokens.
Outline plain_outline(PlainGrammar plain, const Grammar& source);

}  // namespace agw::workbench::transform
