// Draws a tree with box-drawing characters: from the top down where it fits, and otherwise as an outline.
#pragma once

#include <string>

#include "runtime/picture/picture.hpp"

namespace agw {

std::string text_tree(const Tree& tree, const Tables& tables, const PictureOptions& options);

}  // namespace agw
