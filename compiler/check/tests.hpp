// The `test` declarations of the main file.
#pragma once

#include "compiler/check/constants.hpp"
#include "compiler/check/draft.hpp"

namespace agw::compiler::check {

void check_tests(Draft& draft, Constants& constants);

}  // namespace agw::compiler::check
