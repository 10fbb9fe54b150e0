// A position in the source of a pattern, and the error that stops the reading of one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/text/utf8.hpp"

namespace agw::compiler {

/// Thrown within the pattern parser only. The offsets count from after the opening slash.
struct PatternError {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string code;
  std::string message;
  std::string remedy;
};

class PatternCursor {
 public:
  explicit PatternCursor(std::string_view source) : source_(source) {}

  std::size_t offset() const { return offset_; }
  bool at_end() const { return offset_ == source_.size(); }
  bool at(std::string_view text) const { return source_.substr(offset_).starts_with(text); }
  bool at_any(std::string_view bytes) const {
    return !at_end() && bytes.find(source_[offset_]) != bytes.npos;
  }
  std::string_view since(std::size_t begin) const { return source_.substr(begin, offset_ - begin); }

  bool accept(std::string_view text) {
    if (!at(text)) return false;
    offset_ += text.size();
    return true;
  }

  /// The cursor must not be at the end.
  char32_t take() {
    const Character character = decode_utf8(source_, offset_);
    offset_ += character.length;
    return character.code;
  }

  std::string_view take_any(std::string_view bytes, std::size_t limit = std::string_view::npos) {
    const std::size_t begin = offset_;
    while (offset_ - begin < limit && at_any(bytes)) ++offset_;
    return since(begin);
  }

  /// Blames the text from `begin` to the cursor.
  [[noreturn]] void fail(std::size_t begin, std::string code, std::string message, std::string remedy) const {
    throw PatternError{begin, offset_, std::move(code), std::move(message), std::move(remedy)};
  }

 private:
  std::string_view source_;
  std::size_t offset_ = 0;
};

}  // namespace agw::compiler
