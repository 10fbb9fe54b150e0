// Collects the actions of a plan, each once, and numbers their locals.
#pragma once

#include <map>

#include "compiler/forms/actions/action.hpp"
#include "compiler/forms/core/core.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/middle/lower/fingerprint.hpp"

namespace agw::compiler {

/// Equal actions get one id, so that rules with equal prefixes have equal steps.
class ActionSet {
 public:
  explicit ActionSet(const Program& program) : next_local_(program.local_count) {}

  /// Absent for an action that does nothing.
  ActionId add(Action action);
  /// A local that no expression of the program, and no other action, has.
  Local fresh_local(std::string name, TypeId type) { return {next_local_++, std::move(name), type}; }

  const Actions& so_far() const { return actions_; }
  Actions take() && { return std::move(actions_); }

 private:
  Actions actions_;
  std::uint32_t next_local_;
  Fingerprint print_;
  std::map<std::string, ActionId> known_;
};

/// The origin of an action of `rule`, with the children from `first` up to `last`, or as many as it holds.
ActionOrigin origin_in_rule(ActionStage stage, const Core& core, const CoreRule& rule, std::size_t first = 0,
                            std::size_t last = SIZE_MAX);

}  // namespace agw::compiler
