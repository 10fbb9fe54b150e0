// The shared phrases, under the name by which the importers and the readers of lexicons know them.
#pragma once

#include "compiler/diagnostics/wording.hpp"

namespace agw::compiler::check {

using compiler::quoted_list;

}  // namespace agw::compiler::check
