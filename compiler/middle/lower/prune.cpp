// The last pass of lower.hpp. Unproductive rules go first, because that can leave others unreachable.

#include "compiler/middle/analysis/derivable.hpp"
#include "compiler/middle/lower/lower.hpp"

namespace agw::compiler {

Core prune(Core core) {
  std::vector<CoreRule>& rules = core.rules;
  const Derivable derivable = find_derivable(core);
  std::erase_if(rules, [&](const CoreRule& rule) { return !derivable.productive(rule); });
  const std::vector<bool> reachable = find_reachable(core);
  std::erase_if(rules, [&](const CoreRule& rule) { return !reachable[rule.left.index]; });
  for (CoreRule& rule : rules) {
    for (Child& child : rule.right) child.nonempty = child.nonempty && derivable.empty[child.symbol];
  }
  return core;
}

}  // namespace agw::compiler
