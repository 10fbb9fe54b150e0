// The equations that give children their inherited attributes, written or implied.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// Adds a definition for each `child.attribute = ...`, so that other equations can read it. False if one of
/// them names no inherited attribute of a child.
bool declare_inherited_equations(Block& block);

void check_inherited_equations(Block& block);

/// Gives every child all its inherited values: from an equation, else along a thread, else from `self`, else
/// the default. Unless `reliable`, an earlier error may be why one has none, and nothing is reported.
void imply_inherited_equations(Block& block, bool reliable);

/// Reads `child.attribute`, where that is inherited.
Expr read_inherited_value(Block& block, BranchId branch, const NamedChild& child, const std::string& owner,
                          AttributeId attribute, Span span, Reads& reads);

/// The start symbol has no parent, so its inherited attributes need defaults.
void check_start_defaults(Draft& draft);

/// Reads `self.attribute`, where that is inherited.
Expr read_inherited(Draft& draft, AttributeId attribute, Span span);

}  // namespace agw::compiler::check
