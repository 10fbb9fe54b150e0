// What all the functions of one generated source file share.
#pragma once

#include <string>
#include <vector>

#include "compiler/back/cpp/constants.hpp"
#include "compiler/back/cpp/spelling.hpp"
#include "compiler/forms/actions/action.hpp"

namespace agw::compiler::emit {

/// How a `fun` is written. One that tail-calls itself is a loop. Several that tail-call each other have a
/// step function each, and run on a trampoline.
struct FunctionPlan {
  std::string name;
  std::string step_name;    ///< Empty without a trampoline.
  std::uint32_t group = 0;  ///< Shared by functions that can reach each other through tail calls.
  std::size_t widest = 0;   ///< The most parameters in the group.
  bool loops = false;
};

struct Unit {
  /// The program and the spelling must outlive it.
  Unit(const Program& program, const Actions& actions, const Spelling& spelling);

  const Program& program;
  const Spelling& spelling;
  Names names;
  Constants constants;
  std::vector<FunctionId> functions;  ///< Those that a parse can call.
  IdVector<FunctionId, FunctionPlan> plans;
  bool has_many_actions;  ///< If so, the time to compile counts for more than the cost of a call.
};

}  // namespace agw::compiler::emit
