// Writes a tree in the brackets of the Penn Treebank, which NLTK and other treebank tools read.
#pragma once

#include <string>

#include "agw/tree.hpp"

namespace agw::detail {

/// As `Tree::brackets`, but each label and each token is one word with no bracket, from which its text can be
/// had again.
std::string penn_tree(Tree tree);

}  // namespace agw::detail
