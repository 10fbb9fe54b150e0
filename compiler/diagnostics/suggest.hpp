// "Did you mean" for the compiler's diagnostics.
#pragma once

#include "runtime/text/suggest.hpp"

namespace agw::compiler {

using agw::closest;

}  // namespace agw::compiler
