// Gives random sentences: new ones for as long as any are found.
#pragma once

#include "workbench/sentences/workshop.hpp"

namespace agw::workbench {

/// As `SentenceGenerator::sample`.
SamplingResult sample_sentences(Workshop& workshop, std::uint64_t seed,
                                std::optional<std::uint32_t> max_length, const SentenceTaker& take);

}  // namespace agw::workbench
