// What NLTK's plain grammars and its feature grammars have in common: words, labels and placeholders.
#pragma once

#include <string>
#include <vector>

#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::nltk {

/// Splits a terminal into words, in the same way that sentences are split.
void add_words(const Name& terminal, Outline::Sequence& elements, const Conversion& conversion);

bool is_one_word(const Outline::Alternative& alternative);

/// Gives a label to each child whose name is repeated, or is `self`. Returns what a block calls the children.
std::vector<std::string> label_children(Outline::Sequence& elements);

/// Gives each symbol a warning, and a rule with this block that matches a placeholder.
void add_placeholders(const std::vector<Name>& undefined, const std::string& block, Conversion& conversion);

}  // namespace agw::workbench::foreign::nltk
