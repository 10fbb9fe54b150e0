#include "workbench/import/comments.hpp"

#include <utility>

#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign {

void CommentLines::add(std::string_view line) {
  if (trimmed(line).empty()) return add_gap();
  if (line.starts_with(' ')) line.remove_prefix(1);
  extend(text_, std::exchange(has_gap_, false) ? "\n\n" : "\n",
         line.substr(0, line.find_last_not_of(blanks) + 1));
}

std::string CommentLines::take() {
  has_gap_ = false;
  return std::exchange(text_, {});
}

void extend(std::string& text, std::string_view separator, std::string_view more) {
  if (!text.empty() && !more.empty()) text += separator;
  text += more;
}

}  // namespace agw::workbench::foreign
