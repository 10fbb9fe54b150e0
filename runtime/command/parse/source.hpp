// Where an input comes from, and its bytes: all at once, or as they arrive.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include "runtime/platform/input_file.hpp"

namespace agw::detail {

struct Source {
  enum class Kind { file, text, standard_input };

  Kind kind = Kind::standard_input;
  std::string name = "<stdin>";  ///< What messages call it. For a file, this is its path.
  std::string text;
};

/// A file or standard input, open for reading. Failures throw CommandError.
class OpenSource {
 public:
  explicit OpenSource(const Source& source);
  OpenSource(const OpenSource&) = delete;
  OpenSource& operator=(const OpenSource&) = delete;

  /// Waits until some bytes have arrived, and appends them. False at the end.
  bool read_some(std::string& bytes);

  /// All the bytes, which last as long as this does. A large regular file is mapped, not copied.
  /// Throws LimitReached once it has had to copy more than `most_bytes`.
  std::string_view read_all(std::uint64_t most_bytes);

  /// The size in bytes of a regular file. 0 for any other source.
  std::size_t size() const { return size_; }

 private:
  [[noreturn]] void fail(int number) const;

  const Source& source_;
  InputFile file_;
  std::size_t size_ = 0;
  bool ended_ = false;
  std::string bytes_;
};

}  // namespace agw::detail
