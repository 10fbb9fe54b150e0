// Lays trees out side by side, and writes them as one SVG document.
#pragma once

#include <span>
#include <string>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

std::string svg_trees(std::span<const Tree> trees, const Tables& tables, const PictureOptions& options);

}  // namespace agw::detail
