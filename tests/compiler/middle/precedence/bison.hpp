// Asks Bison itself which trees it builds.
#pragma once

#include <string>
#include <vector>

#include "tests/compiler/middle/precedence/operator_grammar.hpp"

namespace agw::test {

struct BisonTrial {
  OperatorGrammar grammar;
  std::vector<std::string> sentences;
  std::vector<std::string> trees;  ///< For each sentence, in brackets. Empty where Bison rejects it.
};

/// Fills in the trees, with one parser for all the grammars. Throws if precedence leaves a conflict.
void ask_bison(std::vector<BisonTrial>& trials);

}  // namespace agw::test
