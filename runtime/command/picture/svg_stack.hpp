// Puts several pictures into one SVG document, since XML allows only one root.
#pragma once

#include <span>
#include <string>

namespace agw::detail {

/// Each picture stands below the one before. A single one is left as it is, and none gives no text.
std::string stack_svg(std::span<const std::string> documents);

}  // namespace agw::detail
