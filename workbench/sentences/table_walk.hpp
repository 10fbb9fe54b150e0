// Reads the sentences out of a table of phrases, each once, however many derivations it has.
//
// It is Earley's algorithm over the table's nodes, which tries every word that can come next and then takes
// it back. All nodes have exact lengths, so no prefix is a dead end, and only one prefix is held at a time.
#pragma once

#include <functional>
#include <span>

#include "workbench/sentences/phrase_table.hpp"
#include "workbench/sentences/speller.hpp"

namespace agw::workbench {

/// `roots` have one length. Sentences come in the order of the vocabulary, until `take` gives false. The
/// same words can come again with a `~` in more places.
void walk_sentences(const PhraseTable& table, const std::vector<WordClass>& classes,
                    std::span<const std::uint32_t> roots,
                    const std::function<bool(std::span<const PlacedWord>)>& take);

}  // namespace agw::workbench
