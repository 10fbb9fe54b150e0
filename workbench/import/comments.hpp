// Gathers the comments of a foreign grammar, to be written into the converted one.
#pragma once

#include <string>
#include <string_view>

namespace agw::workbench::foreign {

/// Lines of comment, kept until something follows that they can stand above.
class CommentLines {
 public:
  /// The text after a line's comment marker.
  void add(std::string_view line);
  /// A blank line, which counts only between two lines of text.
  void add_gap() { has_gap_ = !text_.empty(); }
  std::string take();

 private:
  std::string text_;
  bool has_gap_ = false;
};

/// Joins with `separator`, which is left out where either part is empty.
void extend(std::string& text, std::string_view separator, std::string_view more);

}  // namespace agw::workbench::foreign
