// Draws one random sentence from a graph of classes.
#pragma once

#include <vector>

#include "workbench/sentences/class_graph.hpp"
#include "workbench/sentences/dice.hpp"
#include "workbench/sentences/speller.hpp"

namespace agw::workbench {

/// A phrase of `root` that aims at `length` tokens, and has no more. `length` is at least that of its
/// shortest.
std::vector<PlacedWord> draw_sentence(const PhraseBuilder& builder, const ClassGraph& graph, ClassId root,
                                      std::uint32_t length, Dice& dice);

}  // namespace agw::workbench
