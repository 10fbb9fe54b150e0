#include "workbench/sentences/sentences.hpp"

#include "agw/limit_scope.hpp"
#include "workbench/sentences/listing.hpp"
#include "workbench/sentences/sampling.hpp"

namespace agw::workbench {

SentenceGenerator::SentenceGenerator(const Compiled& compiled, const Evaluator& evaluator,
                                     SentenceOptions options)
    : workshop_(std::make_unique<Workshop>(compiled, evaluator, std::move(options))) {}

SentenceGenerator::~SentenceGenerator() = default;

const std::vector<std::string>& SentenceGenerator::unknown_words() const {
  return workshop_->vocabulary.unknown();
}

void SentenceGenerator::list(std::uint32_t max_length, const SentenceTaker& take) {
  const LimitScope scope(workshop_->sketch_limits());
  list_sentences(*workshop_, max_length, unlimited, take);
}

SamplingResult SentenceGenerator::sample(std::uint64_t seed, std::optional<std::uint32_t> max_length,
                                         const SentenceTaker& take) {
  const LimitScope scope(workshop_->sketch_limits());
  return sample_sentences(*workshop_, seed, max_length, take);
}

}  // namespace agw::workbench
