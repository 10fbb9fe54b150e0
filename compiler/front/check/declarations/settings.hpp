// The declarations that hold for the whole grammar: its name, its options and what it skips.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

void name_grammar(Draft& draft);
void declare_options(Draft& draft);
void declare_skips(Draft& draft);

}  // namespace agw::compiler::check
