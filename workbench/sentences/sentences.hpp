// The sentences that a grammar accepts: all of them up to a length, or random ones.
//
// Candidates come from the grammar's sketch, and each is parsed before it is given out.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct Workshop;

struct SentenceOptions {
  Settings settings;
  Limits limits;  ///< Work and time are for a whole run, and the others for each parse.
  std::optional<std::vector<std::string>> words;  ///< The lines of a file that narrows the vocabulary.
  std::vector<std::string> include_folders;       ///< Where `load` looks.
  PrincipleId violating;  ///< If present, sentences are rejected with it, and accepted without it.
};

struct GeneratedSentence {
  std::string text;
  std::size_t length = 0;  ///< In tokens.
};

/// Gives false to end the run.
using SentenceTaker = std::function<bool(const GeneratedSentence&)>;

struct SamplingResult {
  std::uint64_t distinct = 0;  ///< Sentences repeat only once no new one is found.
  bool there_is_none = false;  ///< The search was exhaustive, and found nothing.
};

/// The grammar and its evaluator must outlive it. Every member throws LimitReached.
class SentenceGenerator {
 public:
  /// Throws CommandError if a constant has no value.
  SentenceGenerator(const Compiled& compiled, const Evaluator& evaluator, SentenceOptions options);
  ~SentenceGenerator();

  /// Those of `options.words` that are no token.
  const std::vector<std::string>& unknown_words() const;

  /// Shortest first, and each once.
  void list(std::uint32_t max_length, const SentenceTaker& take);

  /// Goes on until `take` ends it, unless no sentence is found at all. Without `max_length`, sentences are
  /// a little longer than the shortest, and grow when those run out.
  SamplingResult sample(std::uint64_t seed, std::optional<std::uint32_t> max_length,
                        const SentenceTaker& take);

 private:
  std::unique_ptr<Workshop> workshop_;
};

}  // namespace agw::workbench
