// Lays out C++ text, and keeps a user's text harmless within it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace agw::compiler::emit {

/// With its quotes. It stands for exactly these bytes.
std::string string_literal(std::string_view bytes);
/// An expression that converts to a std::string_view of these bytes, NULs included.
std::string text_expression(std::string_view bytes);
/// One line that is safe in either form of comment.
std::string comment_text(std::string_view text);
/// `3 /* note */`, or only the number if the note is empty.
std::string annotated(std::size_t number, std::string_view note);

std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// Indented lines.
class Writer {
 public:
  void line(std::string_view text = {});
  /// A line that starts a block, one that ends it, and one such as `public:` within it.
  void open(std::string_view text);
  void close(std::string_view text = "}");
  void label(std::string_view text);
  /// Whole lines, at the present indentation.
  void lines(std::string_view text);
  /// The items, each with a comma, as many on a line as fit.
  void fill(const std::vector<std::string>& items);

  /// Where the text of the next line will start.
  std::size_t mark() const { return text_.size() + indentation_; }
  /// Marks after this one are no longer valid.
  void insert(std::size_t mark, std::string_view text) { text_.insert(mark, text); }

  /// How many blocks are open.
  std::size_t depth() const { return indentation_ / 2; }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t indentation_ = 0;
};

}  // namespace agw::compiler::emit
