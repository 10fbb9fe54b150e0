// Drops the rules that take part in no sentence.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

Core prune(Core core);

}  // namespace agw::compiler
