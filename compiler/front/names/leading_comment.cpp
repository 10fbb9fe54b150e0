#include "compiler/front/names/leading_comment.hpp"

#include <algorithm>
#include <vector>

#include "runtime/base/text/plain.hpp"

namespace agw::compiler {
namespace {

/// Removes the last line of the text, with the line end before it, and returns that line without its padding.
std::string_view take_last_line(std::string_view& text) {
  const std::size_t line_end = text.rfind('\n');
  const std::string_view line = text.substr(line_end == text.npos ? 0 : line_end + 1);
  text = text.substr(0, line_end == text.npos ? 0 : line_end);
  return without_padding(line);
}

std::string_view without_marks(std::string_view line, char mark) {
  line.remove_prefix(std::min(line.find_first_not_of(mark), line.size()));
  if (line.starts_with(' ')) line.remove_prefix(1);
  return line;
}

/// These two give the lines from the last to the first.
std::vector<std::string_view> line_comments_at_end(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::string_view line = take_last_line(text); line.starts_with("//"); line = take_last_line(text))
    lines.push_back(without_marks(line, '/'));
  return lines;
}

std::vector<std::string_view> block_comment_at_end(std::string_view text) {
  if (std::string_view rest = text; !take_last_line(rest).ends_with("*/")) return {};
  const std::size_t end = text.rfind("*/");
  const std::size_t begin = text.substr(0, end).rfind("/*");
  if (begin == text.npos) return {};
  if (std::string_view before = text.substr(0, begin); !take_last_line(before).empty()) return {};

  std::vector<std::string_view> lines;
  for (std::string_view body = text.substr(begin + 2, end - begin - 2); !body.empty();)
    lines.push_back(without_marks(take_last_line(body), '*'));
  return lines;
}

}  // namespace

std::string leading_comment(std::string_view text, std::size_t offset) {
  // Only blanks, and the `|` before a constructor, may stand between the start of the line and the offset.
  const std::size_t line_end = text.substr(0, offset).find_last_not_of(" \t|");
  if (line_end == text.npos || text[line_end] != '\n') return {};

  const std::string_view above = text.substr(0, line_end);
  std::vector<std::string_view> lines = line_comments_at_end(above);
  if (lines.empty()) lines = block_comment_at_end(above);

  std::string comment;
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) comment.append(*line).push_back('\n');
  return std::string(without_padding(comment));
}

}  // namespace agw::compiler
