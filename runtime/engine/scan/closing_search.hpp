// Finds the string that closes a token with an `until`, in linear time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

/// The end of the first occurrence of `wanted`, from `begin` on, that the `%not` of the closing allows.
/// `closing` is a position in `ScannerTables::closings`.
std::optional<std::size_t> find_closing(const ScannerTables& tables, std::uint32_t closing,
                                        std::string_view wanted, std::string_view text, std::size_t begin);

}  // namespace agw::detail
