#include "compiler/front/lexicon/cell_reader.hpp"

#include <algorithm>
#include <string_view>

namespace agw::compiler::check {

void CellReader::read_row(std::vector<Span>& cells) {
  do {
    position_ = static_cast<std::uint32_t>(after_blanks(position_));
    cells.push_back(opens_quotes() ? read_quoted() : read_plain());
  } while (!at_end() && text_[position_++] == dialect_.separator);
}

bool CellReader::is_cell_end(std::size_t offset) const {
  return offset >= text_.size() || text_[offset] == dialect_.separator || text_[offset] == '\n';
}

bool CellReader::is_blank(char byte) const {
  return byte != dialect_.separator && (byte == ' ' || byte == '\t' || byte == '\r');
}

std::size_t CellReader::after_blanks(std::size_t offset) const {
  while (offset < text_.size() && is_blank(text_[offset])) ++offset;
  return offset;
}

std::size_t CellReader::find_closing_quote() const {
  std::size_t quote = text_.find('"', position_ + 1);
  while (quote != text_.npos && text_[quote + 1] == '"') quote = text_.find('"', quote + 2);
  return quote;
}

bool CellReader::opens_quotes() const {
  if (at_end() || text_[position_] != '"') return false;
  if (dialect_.strict_quotes) return true;

  const std::size_t closing = find_closing_quote();
  if (closing == text_.npos || !is_cell_end(after_blanks(closing + 1))) return false;
  const std::string_view inside = std::string_view(text_).substr(position_ + 1, closing - position_ - 1);
  if (inside.empty() || inside.find(dialect_.separator) != inside.npos) return false;
  // Quotes that span lines may be no quoted cell at all, but two rows that each have `"` as their word.
  return inside.find('\n') == inside.npos ||
         !(is_cell_end(after_blanks(position_ + 1)) || inside.ends_with('\n'));
}

Span CellReader::read_plain() {
  Span cell{file_, position_, position_};
  while (!is_cell_end(position_)) ++position_;
  cell.end = position_;
  while (cell.end > cell.begin && is_blank(text_[cell.end - 1])) --cell.end;

  // Text from a web page or a word processor is padded with no-break spaces, but one alone may be meant.
  constexpr std::string_view no_break = "\xC2\xA0";
  const auto rest = [&] { return std::string_view(text_).substr(cell.begin, cell.end - cell.begin); };
  while (rest().size() > no_break.size() && rest().ends_with(no_break)) cell.end -= no_break.size();
  while (rest().size() > no_break.size() && rest().starts_with(no_break)) cell.begin += no_break.size();
  return cell;
}

Span CellReader::read_quoted() {
  const std::size_t closing = find_closing_quote();
  if (closing == text_.npos) return fail(position_, "this quoted cell is never closed");

  Span cell{file_, position_ + 1, position_ + 1};
  for (std::size_t offset = cell.begin; offset < closing; ++offset) {
    if (text_[offset] == '"') ++offset;
    text_[cell.end++] = text_[offset];
  }
  std::fill_n(text_.begin() + cell.end, closing - cell.end, ' ');

  position_ = static_cast<std::uint32_t>(after_blanks(closing + 1));
  return is_cell_end(position_) ? cell : fail(position_, "this cell goes on after its closing quote");
}

Span CellReader::fail(std::size_t offset, const char* message) {
  fault_ = {static_cast<std::uint32_t>(offset), message};
  position_ = static_cast<std::uint32_t>(text_.size());
  return {file_, fault_->offset, fault_->offset};
}

}  // namespace agw::compiler::check
