// Reads a whole file, pipe or device into memory.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace agw::detail {

struct FileContents {
  std::string bytes;
  std::optional<std::string> error;  ///< Such as "cannot read `a.txt`: there is no such file".
};

FileContents read_file(const std::string& path);
FileContents read_standard_input();

/// The message for a read that failed with the `errno` `failure`. The caller puts quotes round `name`.
std::string cannot_read(std::string_view name, int failure);

}  // namespace agw::detail
