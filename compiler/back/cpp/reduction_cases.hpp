// The reductions of a grammar's own LR loop, of which those that do the same work share their code.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/tables/stack_tables.hpp"
#include "compiler/back/cpp/text.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {

struct ReductionCase {
  ReductionShape shape;
  std::string action;  ///< Empty where the children's values already are those of the left side.
  std::vector<RuleId> rules;
};

/// In the order of their first rules. `actions` has the name of each action's function.
std::vector<ReductionCase> reduction_cases(const StackTables& automaton,
                                           const std::vector<std::string>& actions);

/// Writes `head<Shape{...}, action>tail`.
void write_reduction(Writer& out, const ReductionCase& reduction, std::string_view head,
                     std::string_view tail);

}  // namespace agw::compiler::emit
