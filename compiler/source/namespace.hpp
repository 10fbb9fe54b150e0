// Lets the compiler use the runtime's internal names as its own.
#pragma once

namespace agw::detail {}

namespace agw::compiler {
using namespace detail;
}
