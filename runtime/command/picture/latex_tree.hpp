// Writes a tree as an environment of LaTeX's `forest` package.
#pragma once

#include <string>

#include "runtime/command/picture/figure.hpp"

namespace agw::detail {

std::string latex_tree(const Figure& figure, const Tables& tables, bool attributes);

}  // namespace agw::detail
