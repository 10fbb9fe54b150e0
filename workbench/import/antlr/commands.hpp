// What the commands of a lexer rule add up to.
#pragma once

#include <string>
#include <vector>

#include "workbench/import/antlr/syntax.hpp"

namespace agw::workbench::foreign::antlr {

struct Effect {
  /// What becomes of the matched text. `more` makes it the start of the next match.
  enum class Fate { token, hidden, skipped, more };

  Fate fate = Fate::token;
  std::string type;                 ///< The token's name.
  std::size_t pops = 0;             ///< How many modes leave the stack,
  std::vector<std::string> pushes;  ///< and which go onto it after that.

  bool changes_mode() const { return pops > 0 || !pushes.empty(); }
};

/// The commands must be known ones.
Effect effect_of(const Rule& rule);

}  // namespace agw::workbench::foreign::antlr
