// Lowers a checked grammar to plain rules, in three passes.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Replaces repetition and groups. Symbols keep their ids, and hidden ones follow.
Core expand(const Grammar& grammar, const Sources& sources);

/// Splits symbols into variants that derive only the trees which the declared levels allow.
Core apply_precedence(Core core, const std::vector<Associativity>& levels);

/// Drops the rules that take part in no sentence.
Core prune(Core core);

}  // namespace agw::compiler
