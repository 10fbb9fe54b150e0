// An instance of WebAssembly always starts in the same state, and its stack is set when it is linked.
#include "runtime/platform/surroundings.hpp"

namespace agw::detail {

void settle_surroundings() {}

void enlarge_main_stack(std::size_t) {}

}  // namespace agw::detail
