// A file or standard input that is read as its bytes arrive, or mapped into memory.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace agw::detail {

/// A function that can fail returns 0 or an `errno`, which `cannot_read` in file.hpp puts into words.
class InputFile {
 public:
  /// Reads standard input, unless `open` is called.
  InputFile() = default;
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Call it at most once, before anything is read.
  int open(const std::string& path);

  /// The size in bytes of a regular file. 0 for a pipe, a terminal or a device.
  std::size_t size() const;

  /// Waits until some bytes have arrived, and appends them. It appends nothing only at the end.
  int read_some(std::string& bytes);

  /// All the bytes of a regular file, without a copy. They last as long as this object. Nothing if the file
  /// cannot be mapped or has been read in part, and then `read_some` still works.
  std::optional<std::string_view> map();

 private:
  int descriptor_ = 0;
  bool owns_descriptor_ = false;
  std::string_view mapping_;
};

}  // namespace agw::detail
