#include "compiler/check/table.hpp"

#include <algorithm>

#include "runtime/text/unicode.hpp"

namespace agw::compiler::check {
namespace {

/// Reads cells one by one. It stops at the first error, after which the cells' bounds cannot be trusted.
class CellReader {
 public:
  CellReader(FileId file, std::string& text, bool is_csv, Diagnostics& diagnostics)
      : file_(file), text_(text), separator_(is_csv ? ',' : '\t'), diagnostics_(diagnostics) {}

  bool at_end() const { return position_ >= text_.size(); }

  void read_row(std::vector<Span>& cells) {
    do {
      skip_blanks();
      const bool is_quoted = separator_ == ',' && !at_end() && text_[position_] == '"';
      cells.push_back(is_quoted ? read_quoted() : read_plain());
    } while (!at_end() && text_[position_++] == separator_);
  }

 private:
  bool at_cell_end() const { return at_end() || text_[position_] == separator_ || text_[position_] == '\n'; }
  bool is_blank(char byte) const {
    return byte != separator_ && (byte == ' ' || byte == '\t' || byte == '\r');
  }

  void skip_blanks() {
    while (!at_end() && is_blank(text_[position_])) ++position_;
  }

  Span read_plain() {
    const std::uint32_t begin = position_;
    while (!at_cell_end()) ++position_;
    std::uint32_t end = position_;
    while (end > begin && is_blank(text_[end - 1])) --end;
    return {file_, begin, end};
  }

  Span read_quoted() {
    const std::uint32_t opening = position_++;
    Span cell{file_, position_, position_};
    while (true) {
      if (at_end()) return fail(opening, "this quoted cell is never closed");
      const char byte = text_[position_++];
      if (byte == '"') {
        if (at_end() || text_[position_] != '"') break;
        ++position_;
      }
      text_[cell.end++] = byte;
    }
    std::fill(text_.begin() + cell.end, text_.begin() + position_, ' ');

    skip_blanks();
    return at_cell_end() ? cell : fail(position_, "this cell goes on after its closing quote");
  }

  Span fail(std::uint32_t offset, std::string message) {
    diagnostics_.error("table-quote", {file_, offset, offset + 1}, std::move(message))
        .help("in CSV a quoted cell ends with `\"`, and a quote within it is written `\"\"`");
    position_ = static_cast<std::uint32_t>(text_.size());
    return {file_, offset, offset};
  }

  FileId file_;
  std::string& text_;
  char separator_;
  Diagnostics& diagnostics_;
  std::uint32_t position_ = 0;
};

}  // namespace

Table::Table(FileId file, const Sources& sources, Diagnostics& diagnostics) : file_(file) {
  const bool is_csv = to_lower(sources[file].path).ends_with(".csv");
  std::string text = sources[file].text;
  CellReader reader(file, text, is_csv, diagnostics);
  while (!reader.at_end()) {
    const std::size_t first = cells_.size();
    reader.read_row(cells_);
    if (std::all_of(cells_.begin() + first, cells_.end(), [](Span cell) { return cell.begin == cell.end; })) {
      cells_.resize(first);
    } else {
      row_ends_.push_back(cells_.size());
    }
  }

  while (unquoted_.size() < file.index) unquoted_.add("", "");
  unquoted_.add(sources[file].path, std::move(text));
}

std::span<const Span> Table::row(std::size_t index) const {
  const std::size_t first = index == 0 ? 0 : row_ends_[index - 1];
  return std::span(cells_).subspan(first, row_ends_[index] - first);
}

Span Table::cell(std::size_t row_index, std::size_t column) const {
  const std::span<const Span> cells = row(row_index);
  return column < cells.size() ? cells[column] : Span{file_, cells.back().end, cells.back().end};
}

std::string_view Table::text(Span cell) const {
  return std::string_view(unquoted_[file_].text).substr(cell.begin, cell.end - cell.begin);
}

}  // namespace agw::compiler::check
