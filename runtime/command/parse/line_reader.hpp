// Cuts a source into lines as its bytes arrive, in any encoding, without decoding them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "agw/limits.hpp"
#include "runtime/command/parse/source.hpp"

namespace agw::detail {

/// Consecutive lines, without their line feeds.
struct Lines {
  std::size_t first_number = 1;
  std::string encoding;
  std::string bytes;
  std::vector<std::size_t> ends;  ///< The offset in `bytes` at which each line ends.
  double fraction_read = 0;       ///< How much of the source has been read; 0 if its size is unknown.

  std::size_t size() const { return ends.size(); }
  std::string_view operator[](std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends[index - 1];
    return std::string_view(bytes).substr(begin, ends[index] - begin);
  }
};

/// Failures throw CommandError.
class LineReader {
 public:
  /// A byte-order mark overrides `encoding`. A line of more than `longest` bytes may have no end, so it is
  /// cut short after one more byte, and is the last.
  LineReader(const Source& source, std::string encoding, std::uint64_t longest = Limits().stream_bytes());

  /// Up to `most` lines, and none only at the end. Never waits for input while it has a line to give.
  Lines read(std::size_t most);

 private:
  std::size_t find_line_feed();
  void take_line(Lines& lines, std::size_t end, std::size_t next);
  bool refill();
  bool cut_at_carriage_returns();

  OpenSource source_;
  std::string encoding_;
  std::uint64_t longest_;
  bool gave_up_ = false;
  std::string line_feed_;  ///< One code unit of the encoding.
  std::string buffer_;
  std::size_t start_ = 0;     ///< Where the next line starts in the buffer.
  std::size_t searched_ = 0;  ///< No line feed begins between `start_` and here.
  std::size_t dropped_ = 0;   ///< The bytes that have left the buffer.
  std::size_t next_number_ = 1;
};

}  // namespace agw::detail
