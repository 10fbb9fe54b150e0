#include "compiler/middle/analysis/prune.hpp"

#include "compiler/middle/analysis/derivable.hpp"

namespace agw::compiler {

Core prune(Core core) {
  std::vector<CoreRule>& rules = core.rules;
  const Derivable derivable = find_derivable(core);
  // Unproductive rules go first, because that can leave others unreachable.
  std::erase_if(rules, [&](const CoreRule& rule) { return !derivable.productive(rule); });
  const std::vector<bool> reachable = find_reachable(core);
  std::erase_if(rules, [&](const CoreRule& rule) { return !reachable[rule.left.index]; });
  // All the instances of a rule must agree on which children to check, since the stack has one rule for them.
  IdVector<SymbolId, bool> can_be_empty(core.symbols.size());
  for (const SymbolId symbol : core.symbols.ids()) {
    if (derivable.empty[symbol]) can_be_empty[core.unsplit(symbol)] = true;
  }
  for (CoreRule& rule : rules) {
    for (Child& child : rule.right)
      child.nonempty = child.nonempty && can_be_empty[core.unsplit(child.symbol)];
  }
  return core;
}

}  // namespace agw::compiler
