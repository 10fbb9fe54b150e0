// Says why a parse did not take the deterministic path.
#pragma once

#include <optional>
#include <string_view>

#include "runtime/command/report/report.hpp"

namespace agw::detail {

/// Nothing if the stack has taken a token, or had none to take. The outcome must list its conflicts.
std::optional<std::string_view> why_no_stack(const Report& report);

}  // namespace agw::detail
