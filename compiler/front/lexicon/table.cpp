#include "compiler/front/lexicon/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "runtime/base/text/plain.hpp"

namespace agw::compiler::check {

Table::Table(FileId file, const ColumnNames& names, const Sources& sources, Diagnostics& diagnostics)
    : file_(file) {
  const std::size_t errors = diagnostics.error_count();
  const TableHeader header = find_header(sources[file], names);
  dialect_ = header.dialect;
  std::string text = sources[file].text;
  read_rows(text, header.offset, diagnostics);

  while (unquoted_.size() < file.index) unquoted_.add("", "");
  unquoted_.add(sources[file].path, std::move(text));
  if (row_count() == 0 || diagnostics.error_count() > errors) return;

  name_columns(names, diagnostics);
  if (header.is_doubtful) {
    diagnostics
        .error("doubtful-header", cell(0, 0),
               "this row may be the header below a title, or data in a table with no header")
        .help("make the header the first row");
  }
}

void Table::read_rows(std::string& text, std::size_t start, Diagnostics& diagnostics) {
  CellReader reader(file_, text, start, dialect_);
  const auto is_blank = [](Span cell) { return cell.begin == cell.end; };
  while (!reader.at_end()) {
    const std::size_t first = cells_.size();
    reader.read_row(cells_);
    if (std::all_of(cells_.begin() + first, cells_.end(), is_blank)) {
      cells_.resize(first);
    } else {
      row_ends_.push_back(cells_.size());
    }
  }
  if (const std::optional<QuotingFault>& fault = reader.fault()) {
    diagnostics.error("table-quote", {file_, fault->offset, fault->offset + 1}, fault->message)
        .help("in CSV a quoted cell ends with `\"`, and a quote within it is written `\"\"`");
  }
}

void Table::name_columns(const ColumnNames& names, Diagnostics& diagnostics) {
  for (const Span cell : row(0)) columns_.emplace_back(without_padding(text(cell)));
  const std::set<std::string> written(columns_.begin(), columns_.end());

  for (std::size_t column = 0; column < columns_.size(); ++column) {
    std::vector<std::string> meant = names.meant_by(columns_[column]);
    std::erase_if(meant, [&](const std::string& name) { return written.contains(name); });
    if (meant.size() == 1) columns_[column] = meant.front();
    if (meant.size() < 2) continue;
    diagnostics
        .error("ambiguous-column", cell(0, column),
               fmt::format("the column `{}` may be `{}` or `{}`", columns_[column], meant[0], meant[1]))
        .help("these differ only in letter case, so spell it as one of them");
  }
}

std::optional<std::size_t> Table::find_column(std::string_view name) const {
  const auto found = std::find(columns_.begin(), columns_.end(), name);
  if (found == columns_.end()) return std::nullopt;
  return found - columns_.begin();
}

std::span<const Span> Table::row(std::size_t index) const {
  const std::size_t first = index == 0 ? 0 : row_ends_[index - 1];
  return std::span(cells_).subspan(first, row_ends_[index] - first);
}

Span Table::cell(std::size_t row_index, std::size_t column) const {
  const std::span<const Span> cells = row(row_index);
  return column < cells.size() ? cells[column] : Span{file_, cells.back().end, cells.back().end};
}

std::optional<Span> Table::extra_cell(std::size_t row_index) const {
  const std::span<const Span> cells = row(row_index);
  for (std::size_t column = columns_.size(); column < cells.size(); ++column) {
    if (cells[column].begin != cells[column].end) return cells[column];
  }
  return std::nullopt;
}

// Blanks follow a cell whose quotes were doubled, and a separator or a blank follows one that had none.
Span Table::with_string_quotes(Span cell) const {
  const std::string& all = unquoted_[file_].text;
  const bool has_quotes = cell.begin > 0 && all[cell.begin - 1] == '"' && all[cell.end] == '"';
  if (dialect_.strict_quotes || !has_quotes || text(cell).find('\n') != std::string_view::npos) return cell;
  return {file_, cell.begin - 1, cell.end + 1};
}

std::string_view Table::text(Span cell) const {
  return std::string_view(unquoted_[file_].text).substr(cell.begin, cell.end - cell.begin);
}

}  // namespace agw::compiler::check
