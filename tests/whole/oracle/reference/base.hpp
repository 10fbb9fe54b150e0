// What the context-free base of a model says, by plain fixed points.
#pragma once

#include <string>
#include <vector>

#include "tests/whole/oracle/reference/model.hpp"

namespace agw::oracle {

bool is_sentence(const Model& model, const Sentence& sentence);

/// Whether some sentence starts with `prefix`.
bool is_viable(const Model& model, const Sentence& prefix);

/// The tokens that the productions mention, sorted.
Sentence alphabet_of(const Model& model);

struct SyntaxError {
  int position = 0;                   ///< In tokens.
  std::vector<std::string> expected;  ///< Sorted.
};

/// For an input that is no sentence.
SyntaxError syntax_error_in(const Model& model, const Sentence& input);

/// Symbols that derive each other over one span.
struct Component {
  std::vector<int> members;
  bool cyclic = false;
};

/// Children come before their parents.
std::vector<Component> components_of(const Model& model);

/// Whether a production begins with its own left side, behind a symbol that can be empty.
bool has_hidden_left_recursion(const Model& model);

}  // namespace agw::oracle
