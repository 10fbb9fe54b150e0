// The text of one parse: its pieces as string values, and the lines and columns of its offsets.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "agw/value.hpp"

namespace agw::detail {

/// Copies share the text and its indexes, which are built on first use. Threads may share one.
/// Offsets are in bytes, from 0 up to and including the size.
class Input {
 public:
  /// Owns the text, which lives as long as this or any value cut from it.
  explicit Input(std::string text = {});
  explicit Input(std::shared_ptr<const std::string> text);

  /// The caller keeps the text alive as long as the input or any value cut from it is in use.
  static Input borrow(std::string_view text);

  /// The same for a text of which each character stands for one byte of a file.
  static Input borrow_bytes(std::string_view text);

  /// The offset that grammars and reports see: that in the file for `borrow_bytes`, and otherwise the same.
  std::size_t shown_offset(std::size_t offset) const {
    return is_of_bytes_ ? characters_before(offset) : offset;
  }
  /// The way back. `shown` is at most `shown_offset(size())`.
  std::size_t offset_shown_as(std::size_t shown) const;

  std::string_view view() const { return view_; }
  std::string_view view(std::size_t begin, std::size_t end) const {
    return {view_.data() + begin, end - begin};
  }
  std::size_t size() const { return view_.size(); }

  /// The string between two offsets, in constant time.
  Value text(std::size_t begin, std::size_t end) const;

  /// From 1. LF ends a line.
  std::size_t line(std::size_t offset) const;
  /// From 1, in characters.
  std::size_t column(std::size_t offset) const;
  /// The offset at which the line of `offset` starts.
  std::size_t line_start(std::size_t offset) const;

 private:
  explicit Input(Value buffer);
  std::size_t characters_before(std::size_t offset) const;

  Value buffer_;
  std::string_view view_;
  bool is_of_bytes_ = false;
};

}  // namespace agw::detail
