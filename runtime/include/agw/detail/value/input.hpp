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

  Value buffer_;
  std::string_view view_;
};

}  // namespace agw::detail
