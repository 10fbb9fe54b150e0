// What listing and sampling share: the vocabulary, the speller, the judge, and the making of sketches.
#pragma once

#include <memory>

#include "workbench/sentences/builder.hpp"
#include "workbench/sentences/judge.hpp"
#include "workbench/sentences/speller.hpp"

namespace agw::workbench {

struct Workshop {
  /// Throws CommandError if a constant has no value.
  Workshop(const Compiled& grammar, const Evaluator& evaluator, SentenceOptions chosen);
  Workshop(const Workshop&) = delete;

  /// The limits on one block of a sketch. A block that passes them is left to the parser.
  Limits sketch_limits() const;
  /// `gap` is what the sketch takes to stand between tokens.
  std::unique_ptr<PhraseBuilder> make_builder(const Omissions& omissions,
                                              const std::optional<std::string>& gap) const;
  /// Whether each sentence that is asked for has a derivation in the sketch that breaks the principle.
  bool sees_every_violation(const PhraseBuilder& builder) const;

  const Compiled& compiled;
  const SentenceOptions options;
  const IdVector<GlobalId, Value> globals;
  Judge judge;
  const Samples samples;
  Vocabulary vocabulary;
  const Speller speller;
};

}  // namespace agw::workbench
