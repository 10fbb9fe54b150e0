// A copy of the one function of libfmt that the runtime calls. Loading libfmt, and libstdc++ with it, would
// take longer than all else that a built program does on a short input.
#define FMT_HEADER_ONLY
#include <fmt/core.h>

namespace agw::detail {

/// Taking its address makes the compiler emit it.
std::string (*embedded_vformat)(fmt::string_view, fmt::format_args) = &fmt::vformat;

}  // namespace agw::detail
