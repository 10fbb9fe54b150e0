// Writes a tree as an environment of LaTeX's `forest` package.
#pragma once

#include <string>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

std::string latex_tree(const Tree& tree, const Tables& tables, bool attributes);

}  // namespace agw::detail
