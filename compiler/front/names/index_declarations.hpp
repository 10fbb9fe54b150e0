// Enters in the index all that needs no types: what the declarations define, and the uses of symbols, sets,
// levels and modes.
#pragma once

#include <vector>

#include "compiler/front/load/imports.hpp"
#include "compiler/front/names/name_index.hpp"

namespace agw::compiler::check {

/// `categories` are the cells that name a category, in the tables that have such a column.
void index_declarations(const std::vector<SourceModule>& modules, const std::vector<syntax::Name>& categories,
                        NameIndex& index);

}  // namespace agw::compiler::check
