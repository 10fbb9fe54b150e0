// Cuts the text of a table into cells, once its dialect is known.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler::check {

struct Dialect {
  char separator = '\t';
  /// A quote at the start of a cell always opens it, as in RFC 4180. Otherwise it does so only if the whole
  /// cell is well quoted, because TSV has quotes as words too.
  bool strict_quotes = false;
};

struct QuotingFault {
  std::uint32_t offset;
  const char* message;
};

/// Undoes doubled quotes within `text`, and pads with blanks, so that every cell keeps its place. It stops at
/// the first fault, after which the cells' bounds cannot be trusted.
class CellReader {
 public:
  CellReader(FileId file, std::string& text, std::size_t start, Dialect dialect)
      : file_(file), text_(text), dialect_(dialect), position_(static_cast<std::uint32_t>(start)) {}

  bool at_end() const { return position_ >= text_.size(); }
  const std::optional<QuotingFault>& fault() const { return fault_; }

  /// Appends the cells, without their quotes and the blanks around them.
  void read_row(std::vector<Span>& cells);

 private:
  bool is_cell_end(std::size_t offset) const;
  bool is_blank(char byte) const;
  std::size_t after_blanks(std::size_t offset) const;
  std::size_t find_closing_quote() const;
  bool opens_quotes() const;
  Span read_plain();
  Span read_quoted();
  Span fail(std::size_t offset, const char* message);

  FileId file_;
  std::string& text_;
  Dialect dialect_;
  std::uint32_t position_;
  std::optional<QuotingFault> fault_;
};

}  // namespace agw::compiler::check
