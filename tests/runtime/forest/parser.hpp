// A grammar compiled from text, ready to give forests, and a source of random grammars.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "agw/trees.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/forest/forest_grammar.hpp"
#include "tests/support/internals.hpp"
#include "workbench/ambiguity/search.hpp"

namespace agw::test {

using Strings = std::vector<std::string>;

inline const std::string park_grammar = R"(option ignore_case;
S -> NP VP;
VP -> V NP
    | VP PP;
NP -> D N | NP PP;
PP -> P NP;
lexicon D = "the" "a" "an";
lexicon N = "boy" "girl" "park" "saw";
lexicon P = "in" "at";
lexicon V = "saw";
)";

struct Parsed {
  const Tables& tables;
  Input input;
  std::shared_ptr<const Forest> forest;  ///< Null if the input is rejected.

  std::string count() const { return forest ? count_trees(*forest).text() : "0"; }
  Trees trees() const { return {forest, tables, input}; }
  Strings brackets(std::size_t most) const;
  ForestGrammar grammar() const { return forest_grammar(*forest, tables, input); }
  Strings lines(bool attributes = false) const { return forest_lines(grammar(), tables, attributes); }
  Ambiguities ambiguities(std::size_t most = 20) const {
    return find_ambiguities(*forest, tables, input, most);
  }
};

class Parser {
 public:
  /// Throws if the grammar has errors. Its file is `test.ag`.
  explicit Parser(const std::string& grammar, Machine machine = Machine::tuned);

  Parsed parse(const std::string& text) const;
  workbench::AmbiguityVerdict search(std::size_t length = 40) const;

 private:
  compiler::Compiled compiled_;
  compiler::Interpreter interpreter_;
};

/// Over "a" and "b", with empty rules, cycles, repetition and groups. With `attributes`, it also has several
/// readings of a span, conditions and precedence.
std::string random_grammar(std::mt19937& random, bool attributes);

/// Every text of "a" and "b" up to that length, the shortest first.
Strings texts_up_to(std::size_t length);

}  // namespace agw::test
