// The grammar that the LR stack follows: a core with the variants of each symbol put together again.
#pragma once

#include <span>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Symbols have the same ids here as in the split core.
struct Unsplit {
  Core core;                                         ///< With bare rules: no attributes and no conditions.
  IdVector<SymbolId, std::vector<RuleId>> rules_of;  ///< Of `core`, by their left sides.
  bool has_variants = false;
  IdVector<RuleId, RuleId> rule_of;         ///< For each instance, its rule here.
  IdVector<RuleId, RuleId> first_instance;  ///< For each rule here.

  // For each variant:
  IdVector<SymbolId, std::vector<RuleId>> instances;   ///< With those that it borrows.
  IdVector<SymbolId, std::vector<RuleId>> restricted;  ///< Those of them that end in an implied `%not`.
  IdVector<SymbolId, std::vector<RuleId>> missing;     ///< The rules here of which it has no instance.
};

Unsplit unsplit_grammar(const Core& core);

/// False if the stack's rules are just those of the core.
bool is_split(const Core& core);

/// Whether a rule of the split core is one of the author's, and not one that precedence has made up.
bool is_instance(const Core& core, const CoreRule& rule);

/// The children of an instance, without an implied `%not`. The stack has that in its lookaheads.
std::span<const Child> stack_children(const Core& core, const CoreRule& rule);

}  // namespace agw::compiler
