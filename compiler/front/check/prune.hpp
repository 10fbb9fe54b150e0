// Removes what imports brought in but the grammar does not use, so that it never reaches the scanner.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Numbers the symbols afresh, so the draft's names and facts no longer apply. What the main file declares
/// stays, apart from unreachable productions that use a removed symbol.
void prune_imports(Draft& draft, const std::vector<bool>& reachable);

}  // namespace agw::compiler::check
