// The versions of agw and of the tables that generated code holds.
#pragma once

#include <string_view>

namespace agw::detail {

/// Generated code asserts this at compile time. Raise it when a released table or frame changes its layout.
inline constexpr int tables_version = 3;

std::string_view version();

}  // namespace agw::detail
