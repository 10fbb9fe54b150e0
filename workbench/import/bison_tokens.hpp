// Decides what text each token of a Bison grammar matches, since its scanner is not at hand.
#pragma once

#include "workbench/import/bison_reader.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::foreign::bison {

/// Declares the tokens that `used` marks, and gives for every symbol what stands for it in a production.
IdVector<SymbolId, Outline::Element> declare_tokens(const File& file, const std::vector<bool>& used,
                                                    NameSupply& names, Conversion& conversion);

}  // namespace agw::workbench::foreign::bison
