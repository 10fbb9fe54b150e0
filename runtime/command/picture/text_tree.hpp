// Draws a tree with box-drawing characters: from the top down where it fits, and otherwise as an outline.
#pragma once

#include <string>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

/// The width of a text in a terminal.
std::size_t columns_of(std::string_view text);

std::string text_tree(const Tree& tree, const Tables& tables, const PictureOptions& options);

}  // namespace agw::detail
