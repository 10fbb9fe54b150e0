// Puts the productions of a Bison grammar into rules, in the order that decides reduce/reduce conflicts.
#pragma once

#include <vector>

#include "workbench/import/bison_reader.hpp"

namespace agw::workbench::foreign::bison {

/// Productions of one symbol that are written as one rule.
using Group = std::vector<const Production*>;

/// One group for each symbol, for a grammar in which order means nothing.
std::vector<Group> group_by_symbol(const File& file);

/// Groups in the source's order. Bison numbers the empty rule of an action in the middle of a production just
/// before that production. Such rules are written above the whole group, so a group ends wherever that could
/// change the winner of a conflict.
std::vector<Group> group_in_order(const File& file);

}  // namespace agw::workbench::foreign::bison
