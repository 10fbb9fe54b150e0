// Collects actions, each once.
#pragma once

#include <map>

#include "compiler/forms/actions/action.hpp"
#include "compiler/middle/lower/fingerprint.hpp"

namespace agw::compiler {

/// Equal actions get one id, so that rules with equal prefixes have equal steps.
class ActionSet {
 public:
  explicit ActionSet(Actions& actions) : actions_(actions) {}

  /// Absent for an action that does nothing.
  ActionId add(Action action);

 private:
  Actions& actions_;
  Fingerprint print_;
  std::map<std::string, ActionId> known_;
};

}  // namespace agw::compiler
