// Turns one expression into an equation: an action, and the cells that it is given.
#pragma once

#include <functional>

#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct EquationPlanning {
  std::string subject;  ///< What it computes, for the name of the generated function.
  std::string comment;
  /// The cell behind a `defined`, a `child_value` or an `inherited_value`.
  std::function<Cell(const Expr&)> cell_of;
  /// Whether a cell is given to the action even if only some branch reads it. The action asks for any other
  /// such cell when it comes to it.
  std::function<bool(Cell)> is_at_hand;
};

/// The only places in `value` are offsets and nodes.
Equation plan_equation(const Expr& value, const EquationPlanning& planning, ActionSet& actions);

/// The place of a Cell, for the position of a child or `self_name`.
inline std::uint32_t cell_place(std::uint32_t position) {
  return position == self_name ? Cell::self : position + 1;
}

}  // namespace agw::compiler
