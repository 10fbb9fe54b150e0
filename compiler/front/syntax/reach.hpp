// How far a run of tokens gets in the grammar of `.ag`, and exactly what could come next. ANTLR's own
// answer depends on where its lookahead gave up, so errors are explained from this one instead.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

enum class Goal { declaration, cell };

struct Reach {
  std::size_t stop = 0;               ///< The first token that was not taken.
  bool complete = false;              ///< The tokens before `stop` are a whole goal.
  std::vector<std::string> expected;  ///< In words, such as "a type" or "`;`".

  bool expects(std::string_view what) const;
};

/// Takes tokens from `begin`, and stops at the first that cannot continue the goal, or at `limit`.
Reach reach(const Tokens& tokens, std::size_t begin, std::size_t limit, Goal goal = Goal::declaration);

}  // namespace agw::compiler::syntax
