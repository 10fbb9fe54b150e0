// What an editor shows of a syntax tree: colours, folds, nested selections and the outline.
#pragma once

#include <vector>

#include "runtime/command/language/served_document.hpp"

namespace agw::detail::language {

// Each needs a document that has a tree. Offsets and ranges are those of the saved text.

std::vector<service::Colour> find_colours(ServedDocument& document);
std::vector<service::Fold> find_folds(const ServedFile& file);
std::vector<service::Range> find_selections(const ServedFile& file, std::size_t offset);
std::vector<service::Symbol> find_outline(ServedDocument& document);

}  // namespace agw::detail::language
