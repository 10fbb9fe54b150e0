// The functions that a parse can call.
#pragma once

#include <vector>

#include "compiler/forms/actions/action.hpp"

namespace agw::compiler {

/// In the order of declaration.
struct Reach {
  std::vector<FunctionId> functions;
  std::vector<ExternId> externs;
};

/// Those that an action or a global calls, directly or not.
Reach find_reach(const Program& program, const Actions& actions);

}  // namespace agw::compiler
