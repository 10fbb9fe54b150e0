// Reads tables of minimal pairs: a good sentence and a bad one in each row.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/source/diagnostics.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct MinimalPair {
  std::string paradigm;  ///< The name of its file, if the table gives none.
  std::string good;
  std::string bad;
  Span span;  ///< Of the good sentence.
};

/// Positions among the pairs of one paradigm in one file, from 0. Both ends are included.
struct RowRange {
  std::uint64_t first = 0;
  std::uint64_t last = UINT64_MAX;
};

/// Reads `100-199`, `100-` or `7`. Throws CommandError.
RowRange read_row_range(const std::string& text);

/// Gives the pairs in the range of rows. What is wrong with the table goes to the diagnostics.
std::vector<MinimalPair> read_pairs(FileId file, RowRange range, const Sources& sources,
                                    Diagnostics& diagnostics);

}  // namespace agw::workbench
