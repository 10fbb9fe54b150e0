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

/// Appends what can be read without waiting twice, which is nothing only at the end. Gives 0 or an `errno`.
int read_block(int descriptor, std::string& bytes);

/// The error for an `errno`. `name` is quoted already.
std::string cannot_read(std::string_view name, int failure);

}  // namespace agw::detail
