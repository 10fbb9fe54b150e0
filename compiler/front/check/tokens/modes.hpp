// The scanner's modes, and what may follow a token or a skip: `in`, `push`, `pop`, `switch` and `until`.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// A mode is declared by standing after an `in`.
void declare_modes(Draft& draft);

/// The modes to which a declaration belongs, each once.
std::vector<std::uint32_t> modes_of(const Draft& draft, const syntax::ScanOptions& options);

ScanAction check_action(Draft& draft, const syntax::ScanOptions& options);

/// Once all tokens and skips are declared.
void warn_of_unreachable_modes(Draft& draft);

}  // namespace agw::compiler::check
