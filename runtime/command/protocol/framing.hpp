// Cuts a stream of bytes into messages, by their `Content-Length` headers.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace agw::detail::protocol {

inline constexpr std::size_t most_message_bytes = 64 << 20;
inline constexpr std::size_t most_header_line_bytes = 4096;

struct Frame {
  std::string body;
  std::string fault;  ///< If it is not empty, the header was wrong, and there is no body.
};

/// After a fault it skips to the next line that ends in a `Content-Length` field. JSON has no such line, so a
/// body that is too long is never stored, and a length that is far too large swallows no other message.
class FrameReader {
 public:
  explicit FrameReader(std::function<void(std::string&)> read) : read_(std::move(read)) {}

  /// Nothing at the end of the input.
  std::optional<Frame> next();

 private:
  bool read_more();
  /// Without its line end. Of a line that is too long, only the end is kept.
  std::optional<std::string> next_line();
  std::optional<Frame> body(std::size_t length);
  Frame lose_track(std::string fault);

  std::function<void(std::string&)> read_;
  std::string buffer_;
  std::size_t used_ = 0;  ///< The bytes of `buffer_` that have been taken.
  bool is_lost_ = false;
};

std::string framed(std::string_view body);

}  // namespace agw::detail::protocol
