// A compiled grammar: the result of each stage that the back ends and the commands read.
#pragma once

#include "compiler/forms/actions/action.hpp"
#include "compiler/forms/actions/reach.hpp"
#include "compiler/forms/actions/task_source.hpp"
#include "compiler/forms/core/core.hpp"
#include "compiler/forms/core/phases.hpp"
#include "compiler/forms/core/settled_conflict.hpp"
#include "compiler/forms/grammar/grammar.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::compiler {

/// A module with no productions has no start symbol, and only `grammar` and `core.program` are filled.
struct Compiled {
  Grammar grammar;
  Core expanded;  ///< Before precedence and pruning, with the symbols that the author wrote.
  Phases phases;
  Core core;  ///< With only the early attributes. The actions refer to its program too.
  std::vector<SettledConflict> settled;  ///< By `option yacc`.
  Actions actions;
  Tables tables;
  /// For each task of the late tables. Empty unless the grammar was compiled to explain its values.
  IdVector<RuleId, std::vector<TaskSource>> task_sources;
};

/// The extern functions with no body that a parse can call, from an action or a global, in the order of
/// declaration.
inline std::vector<ExternId> needed_externs(const Compiled& compiled) {
  std::vector<ExternId> externs = find_reach(compiled.core.program, compiled.actions).externs;
  std::erase_if(externs,
                [&](ExternId id) { return static_cast<bool>(compiled.core.program.externs[id].fallback); });
  return externs;
}

}  // namespace agw::compiler
