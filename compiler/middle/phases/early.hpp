// The part of a grammar that the parse itself evaluates.
#pragma once

#include <optional>

#include "compiler/middle/phases/phases.hpp"

namespace agw::compiler {

struct PhasedCore {
  Core early;  ///< The same symbols and rules as the whole, with only their early attributes and conditions.
  std::optional<Core> with_late;  ///< The whole, unless all of it is early.
  Phases phases;                  ///< Of every symbol.

  const Core& whole() const { return with_late ? *with_late : early; }
};

/// `phases` were assigned before precedence made variants of symbols. A variant takes its symbol's.
PhasedCore split_by_phase(Core whole, Phases phases);

/// The slots of a symbol that are known once a phase is over, in the order in which a node holds them.
std::vector<std::uint32_t> slots_known_after(const std::vector<Phase>& slots, Phase phase);

/// The `let`s of a rule that a phase evaluates though nothing may read them: those that can fail, and that
/// read nothing later and something of this phase.
std::vector<std::uint32_t> strict_definitions(const CoreRule& rule, const RuleReads& reads,
                                              const Phases& phases, Phase phase);

}  // namespace agw::compiler
