// Reads a whole file, pipe or device into memory.
#pragma once

#include <optional>
#include <string>

namespace agw {

struct FileContents {
  std::string bytes;
  std::optional<std::string> error;  ///< Such as "cannot read `a.txt`: there is no such file".
};

FileContents read_file(const std::string& path);
FileContents read_standard_input();

}  // namespace agw
