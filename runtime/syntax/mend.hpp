// Puts the damage of a mended input back into its tree, so that the tree is lossless.
#pragma once

#include "runtime/syntax/records.hpp"

namespace agw::detail {

struct Tables;

/// Marks the inserted tokens, and gives each `%error` its children. Other deleted tokens get a phrase of
/// their own, in the smallest phrase that has tokens on both sides of them, or else in the root.
NodeRecords with_damage(NodeRecords parsed, const Forest& forest, const Tables& tables);

}  // namespace agw::detail
