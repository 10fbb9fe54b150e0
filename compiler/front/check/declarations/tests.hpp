// The `test` declarations of the main file.
#pragma once

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

void check_tests(Draft& draft, Constants& constants);

}  // namespace agw::compiler::check
