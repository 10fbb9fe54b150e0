// Lays out one tree of a forest as the records of a syntax tree.
#pragma once

#include <span>

#include "runtime/forest/unfolding.hpp"
#include "runtime/syntax/records.hpp"

namespace agw::detail {

/// `choices` are those of a TreeCursor. The records point at the forest's values. Throws LimitReached.
NodeRecords build_records(const Forest& forest, const Tables& tables, std::span<const Choice> choices);

}  // namespace agw::detail
