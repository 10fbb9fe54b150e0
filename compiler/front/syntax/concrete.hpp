// Which rule of Ag.g4 each token belongs to, for tools that must keep every token, as the formatter does.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

struct ConcreteTree {
  struct Phrase {
    std::string_view rule;  ///< As Ag.g4 spells it.
    std::size_t begin = 0;  ///< Its first token, and the one after its last.
    std::size_t end = 0;
    std::size_t parent = 0;
  };

  /// Each comes before its parts. The first is the module, which is its own parent.
  std::vector<Phrase> phrases;
  std::vector<std::size_t> owners;  ///< For each token, the innermost phrase that holds it.
};

/// Only for the tokens of a module that has no syntax error.
ConcreteTree concrete_tree(const Tokens& tokens);

}  // namespace agw::compiler::syntax
