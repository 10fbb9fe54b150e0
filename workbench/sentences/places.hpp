// Takes out of a core the reads of the input that can be done without one: texts, comments, and tests of
// positions.
#pragma once

#include <optional>
#include <string>

#include "compiler/forms/core/core.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// For each symbol, whether its text may be made of those of several children.
IdVector<SymbolId, bool> find_joined_texts(const Core& core);

/// Gives every symbol a last attribute, `text`, which blocks then read in place of the input. Without a
/// `gap`, a text that would have to be joined is still read from the input.
void synthesize_texts(Core& core, const std::optional<std::string>& gap);

/// Makes each read of `comments` an empty list, for sentences that are written without any.
void assume_no_comments(Core& core);

/// Replaces each test of the input that is left in an equation by an added empty child, which is both true
/// and false.
void guess_at_positions(Core& core);

}  // namespace agw::workbench
