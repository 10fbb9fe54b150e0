// Splits a TSV or CSV file (RFC 4180) into rows of cells.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "compiler/diagnostics/diagnostics.hpp"

namespace agw::compiler::check {

class Table {
 public:
  /// A file whose name ends in `.csv` is CSV, and any other is TSV. Reports errors in CSV's quoting.
  Table(FileId file, const Sources& sources, Diagnostics& diagnostics);

  /// Blank rows are left out. The header is row 0.
  std::size_t row_count() const { return row_ends_.size(); }
  /// Each cell without the blanks around it, and without CSV's quotes.
  std::span<const Span> row(std::size_t index) const;
  /// An empty cell at the end of a row that is too short.
  Span cell(std::size_t row_index, std::size_t column) const;
  std::string_view text(Span cell) const;

  FileId file() const { return file_; }
  /// Holds the file under its own id, with CSV's doubled quotes undone within each cell. So a cell can be
  /// parsed from here, and its errors still point into the table.
  const Sources& unquoted() const { return unquoted_; }

 private:
  FileId file_;
  Sources unquoted_;
  std::vector<Span> cells_;
  std::vector<std::size_t> row_ends_;
};

}  // namespace agw::compiler::check
