// Writes to standard output and standard error, without a buffer.
#pragma once

#include <string_view>
#include <system_error>

namespace agw::detail {

std::error_code write_standard_output(std::string_view bytes);
std::error_code write_standard_error(std::string_view bytes);

/// Whether both streams go to the same file, pipe or terminal, as after `2>&1`.
bool standard_streams_meet();

}  // namespace agw::detail
