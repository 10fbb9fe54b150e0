// Writes the follow restrictions of `option yacc` into the rules, so that a plain grammar has the same
// sentences.
//
// Tokens fall into classes by the restrictions that exclude them. A symbol that can end in a restriction gets
// a copy for each class that follows it, and what stands after it gets a copy for each class that begins it.
#pragma once

#include <optional>

#include "compiler/forms/core/core.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::transform {

/// The rules are bare: they have no attributes. Nothing if they would have more than `most_symbols` symbols.
std::optional<Core> without_follow_restrictions(const Core& core, std::uint64_t most_symbols);

}  // namespace agw::workbench::transform
