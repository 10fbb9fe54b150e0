// Finds the sets of principles that the trees of a forest break, without listing the trees.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

/// In the order of `Explanation::explanations`. Nothing if it takes more than `most_unions` unions of sets.
std::optional<std::vector<std::vector<std::string>>> find_explanations(const Forest& forest,
                                                                       const Tables& tables,
                                                                       std::uint64_t most_unions);

}  // namespace agw::detail
