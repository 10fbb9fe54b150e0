// The scanner's modes, and what may follow a token or a skip: `in`, `push`, `pop`, `switch`, `until` and
// `%not`.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// A mode is declared by standing after an `in`.
void declare_modes(Draft& draft);

/// The modes to which a declaration belongs, each once.
std::vector<std::uint32_t> modes_of(const Draft& draft, const syntax::ScanOptions& options);

/// Gives the rule its action and its excluded class.
void check_scan_options(Draft& draft, const syntax::ScanOptions& options, ScanRule& rule);

/// Once all tokens and skips are declared.
void warn_of_unreachable_modes(Draft& draft);

/// Under `option first_token`, gives each declaration of a token or a skip its rank.
void order_scan_rules(Draft& draft);

}  // namespace agw::compiler::check
