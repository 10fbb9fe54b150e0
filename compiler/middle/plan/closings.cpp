#include "compiler/middle/plan/closings.hpp"

#include "compiler/forms/expression/build.hpp"

namespace agw::compiler {

std::vector<ActionId> plan_closings(const Grammar& grammar, ActionSet& actions) {
  std::vector<ActionId> planned;
  for (const FunctionId closing : grammar.closings) {
    const Function& function = grammar.program.functions[closing];
    const Expr text = build::incoming(0, {function.result, "text"});
    planned.push_back(
        actions.add({.origin = {ActionStage::close, "token"},
                     .comment = "The string that closes a token",
                     .outputs = {build::call(closing, function.result, {text}, function.name)}}));
  }
  return planned;
}

}  // namespace agw::compiler
