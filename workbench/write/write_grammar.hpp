// Lays out a grammar as the text of an `.ag` file, the way that a person would.
#pragma once

#include <string>

#include "workbench/write/outline.hpp"

namespace agw::workbench {

std::string write_grammar(const Outline& outline);

/// The elements on one line.
std::string sequence_notation(const Outline::Sequence& elements);

}  // namespace agw::workbench
