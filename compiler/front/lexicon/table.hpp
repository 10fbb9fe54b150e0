// A table of a lexicon or of minimal pairs, as an editor or a spreadsheet saves it: named columns, and rows.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "compiler/front/lexicon/table_header.hpp"

namespace agw::compiler::check {

class Table {
 public:
  /// Reports faults of quoting, and a header that is ambiguous. A required column may still be missing.
  Table(FileId file, const ColumnNames& names, const Sources& sources, Diagnostics& diagnostics);

  /// The header's cells, each that stands for a known column spelled as that is.
  const std::vector<std::string>& columns() const { return columns_; }
  std::optional<std::size_t> find_column(std::string_view name) const;

  /// The title and blank rows are left out. The header is row 0.
  std::size_t row_count() const { return row_ends_.size(); }
  /// Each cell without its quotes and the blanks around it.
  std::span<const Span> row(std::size_t index) const;
  /// An empty cell at the end of a row that is too short.
  Span cell(std::size_t row_index, std::size_t column) const;
  /// The first that is filled, of those that lie beyond the last column.
  std::optional<Span> extra_cell(std::size_t row_index) const;
  std::string_view text(Span cell) const;

  /// In TSV, quotes that could be those of a string in a grammar are taken for that by a column of strings.
  Span with_string_quotes(Span cell) const;

  FileId file() const { return file_; }
  /// Holds the file under its own id, with doubled quotes undone within each cell. So a cell can be parsed
  /// from here, and its errors still point into the table.
  const Sources& unquoted() const { return unquoted_; }

 private:
  void read_rows(std::string& text, std::size_t start, Diagnostics& diagnostics);
  void name_columns(const ColumnNames& names, Diagnostics& diagnostics);

  FileId file_;
  Dialect dialect_;
  Sources unquoted_;
  std::vector<std::string> columns_;
  std::vector<Span> cells_;
  std::vector<std::size_t> row_ends_;
};

}  // namespace agw::compiler::check
