// A conflict of the LALR(1) automaton that `option yacc` has settled, for `agw check --report`.
#pragma once

#include <vector>

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

struct SettledConflict {
  /// What is done before the tokens, where `production` could be reduced.
  enum class Winner : std::uint8_t {
    shift,
    reduction,  ///< Of `production`.
    earlier,    ///< The reduction of `earlier`.
    neither,    ///< The token is a syntax error, by `nonassoc`.
  };

  bool by_levels = false;
  Winner winner = Winner::shift;
  ProductionId production;
  ProductionId earlier;
  std::vector<SymbolId> tokens;  ///< An absent one is the end of the input.

  friend auto operator<=>(const SettledConflict&, const SettledConflict&) = default;
};

}  // namespace agw::compiler
