// `option first_token`, where a literal ties with a pattern.
#pragma once

#include <vector>

#include "compiler/back/scanner/character_automaton.hpp"
#include "compiler/back/scanner/literals.hpp"

namespace agw::compiler {

/// The automaton lets a literal beat every pattern. So each literal that an earlier pattern may match moves
/// among the patterns, where ranks decide. The result has the other literals.
std::vector<LiteralRule> demote_late_literals(const std::vector<LiteralRule>& literals,
                                              std::vector<PatternRule>& patterns);

}  // namespace agw::compiler
