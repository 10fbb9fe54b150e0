// The trees of a grammar's own tests. They show a random search what ordinary sentences are like.
#pragma once

#include <optional>
#include <vector>

#include "workbench/sentences/workshop.hpp"

namespace agw::workbench {

struct ExampleNode {
  RuleId rule;                              ///< Absent for a token.
  std::vector<std::size_t> children;        ///< Earlier nodes.
  std::optional<std::uint32_t> word_class;  ///< Of a token, unless the vocabulary lacks it.
};

/// One derivation for each phrase, children first, of the tests and the lines of `--words` that are accepted.
std::vector<ExampleNode> find_examples(Workshop& workshop, const PhraseBuilder& builder);

}  // namespace agw::workbench
