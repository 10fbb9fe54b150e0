// Converts an NLTK feature grammar. Each production becomes a constant of `std.nltk`, and a block that
// unifies the children with it.
#pragma once

#include "workbench/import/conversion.hpp"
#include "workbench/import/nltk_reader.hpp"

namespace agw::workbench::foreign::nltk {

void convert_features(const File& file, Conversion& conversion);

}  // namespace agw::workbench::foreign::nltk
