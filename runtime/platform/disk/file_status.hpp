// Asks the system about a file, without reading it.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <system_error>

namespace agw::detail {

/// Changes whenever a file is written or replaced. All zeros for what is missing or is no regular file.
using FileStamp = std::array<std::int64_t, 4>;
FileStamp stamp_of_file(const std::string& path);

bool may_execute(const std::string& path);

/// Why this process may not read the file, or no error if it may.
std::error_code check_readable(const std::string& path);

}  // namespace agw::detail
