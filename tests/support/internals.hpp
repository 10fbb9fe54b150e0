// Lets the tests name the runtime's internals as they name its interface.
#pragma once

namespace agw {
namespace detail {}
using namespace detail;
}  // namespace agw
