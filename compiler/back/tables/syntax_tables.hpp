// Collects the names that syntax trees show: of alternatives, of children and of comments.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

SyntaxTables build_syntax_tables(const Grammar& grammar, const Core& core);

}  // namespace agw::compiler
