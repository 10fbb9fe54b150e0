// Enters in the index which symbols have each attribute, and which attributes are joined by their name.
#pragma once

#include <vector>

#include "compiler/front/load/imports.hpp"
#include "compiler/front/names/name_index.hpp"

namespace agw::compiler::check {

/// The symbols and attributes must have been defined.
void index_attributes(const std::vector<SourceModule>& modules, NameIndex& index);

}  // namespace agw::compiler::check
