// Writes a tree as an environment of LaTeX's `forest` package.
#pragma once

#include <string>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

/// What LaTeX prints as `text`.
std::string latex_text(std::string_view text);

std::string latex_tree(const Tree& tree, const Tables& tables, bool attributes);

}  // namespace agw::detail
