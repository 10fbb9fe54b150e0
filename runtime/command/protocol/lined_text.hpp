// A text with its lines, which turns the protocol's positions into byte offsets and back.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace agw::detail::protocol {

/// What the `character` of a position counts.
enum class Unit { utf8, utf16, utf32 };

/// Both count from 0.
struct Position {
  std::size_t line = 0;
  std::size_t character = 0;
};

/// LF, CR LF and a lone CR each end a line.
class LinedText {
 public:
  LinedText(std::string text, Unit unit);

  const std::string& text() const { return *text_; }
  const std::shared_ptr<const std::string>& shared() const { return text_; }

  /// Beyond its line or the text, a position means the end of that. Within a character, it means its start.
  std::size_t offset_of(Position position) const;
  Position position_of(std::size_t offset) const;

  std::size_t line_count() const { return line_starts_.size(); }
  std::size_t start_of_line(std::size_t line) const { return line_starts_[line]; }
  /// Before its line end.
  std::size_t end_of_line(std::size_t line) const;

 private:
  static constexpr std::size_t block_bytes = 64;

  std::size_t units_before(std::size_t offset) const;

  std::shared_ptr<const std::string> text_;
  Unit unit_;
  std::vector<std::size_t> line_starts_{0};
  /// The units before each block, so that a long line is not counted again for each place in it. It is empty
  /// where each byte is one unit.
  std::vector<std::size_t> block_units_;
};

/// The length of a piece of UTF-8.
std::size_t count_units(std::string_view text, Unit unit);

}  // namespace agw::detail::protocol
