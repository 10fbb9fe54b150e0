// Lists every sentence up to a length.
#pragma once

#include "workbench/sentences/workshop.hpp"

namespace agw::workbench {

/// Shortest first, and each once. False if it ended early: by `take`, or after `most_candidates` parses.
/// Throws LimitReached.
bool list_sentences(Workshop& workshop, std::uint32_t max_length, std::uint64_t most_candidates,
                    const SentenceTaker& take);

}  // namespace agw::workbench
