// A long text that strings are cut from, with indexes that make questions about any piece of it cheap.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/value/payload.hpp"

namespace agw::detail::heap {

inline bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xc0) != 0x80;
}
std::size_t count_characters(std::string_view text);
/// The offset of the character with that index, or the size of a text that has too few.
std::size_t skip_characters(std::string_view text, std::size_t count);

/// Each index is built when it is first needed. A `piece` is a view into this buffer.
class TextBuffer : public Payload {
 public:
  /// `owner` keeps the text alive, or is null if the text is borrowed.
  TextBuffer(std::string_view text, std::shared_ptr<const std::string> owner, std::size_t footprint)
      : text_(text), owner_(std::move(owner)), footprint_(footprint) {}

  std::string_view view() const { return text_; }
  std::size_t footprint() const override { return footprint_; }

  std::size_t characters(std::string_view piece) const;
  /// Like `skip_characters`, for a character that the piece has.
  std::size_t character_offset(std::string_view piece, std::size_t index) const;
  std::uint64_t digest(std::string_view piece) const;
  const std::vector<std::size_t>& line_starts() const;

 private:
  struct Index {
    std::once_flag built;
    std::vector<std::size_t> entries;
  };

  std::size_t offset_of(std::string_view piece) const {
    return static_cast<std::size_t>(piece.data() - text_.data());
  }
  template <class Extend>
  const std::vector<std::size_t>& by_block(Index& index, Extend extend) const;
  template <class Extend>
  std::size_t of_prefix(Index& index, Extend extend, std::size_t length) const;

  std::string_view text_;
  std::shared_ptr<const std::string> owner_;
  std::size_t footprint_;
  mutable Index characters_;
  mutable Index digests_;
  mutable Index lines_;
};

inline const TextBuffer& buffer_of(const Value& buffer) {
  return payload_of<TextBuffer>(buffer.object());
}

/// A piece of a buffer as a string. A short one is copied, and a long one keeps the buffer alive.
Value cut_text(const Value& buffer, std::string_view piece);

/// A string that takes over the bytes.
Value adopt_text(std::string text);

}  // namespace agw::detail::heap
