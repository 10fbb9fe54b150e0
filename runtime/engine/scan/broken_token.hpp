// Finds the token that the text of a lexical error begins like, such as a string that is never closed.
#pragma once

#include <optional>
#include <string_view>

#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

struct BrokenToken {
  SymbolId pattern;       ///< Absent for something that would have been skipped.
  std::size_t fault = 0;  ///< The offset of the first character that does not fit, or the end of the text.
};

/// Nothing unless the text at `begin` starts a pattern, and breaks off after its first character.
std::optional<BrokenToken> find_broken_token(const ScannerTables& tables, std::string_view text,
                                             std::size_t begin, std::uint32_t mode);

}  // namespace agw::detail
