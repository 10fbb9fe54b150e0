// Finds the symbols that derive no sentence.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// An error for the start symbol, and a warning for any other.
void report_unproductive(Draft& draft);

}  // namespace agw::compiler::check
