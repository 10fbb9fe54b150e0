#include "compiler/back/cpp/text.hpp"

#include <fmt/core.h>

#include "compiler/source/namespace.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t line_width = 110;
constexpr std::size_t longest_comment = 200;

/// Excludes controls, line separators, and the marks that change the direction of text.
bool is_harmless(Character character) {
  if (character.code < 0x80) return character.code >= ' ' && character.code != 0x7F;
  return character.valid && is_letter(character.code);
}

/// Whether the two would open a comment, close one, or start a trigraph.
bool must_be_parted(char first, char32_t second) {
  return (first == '/' && second == '*') || (first == '*' && second == '/') ||
         (first == '?' && second == '?');
}

}  // namespace

std::string string_literal(std::string_view bytes) {
  std::string text = "\"";
  for (std::size_t offset = 0; offset < bytes.size();) {
    const Character character = decode_utf8(bytes, offset);
    const std::string_view piece = bytes.substr(offset, character.length);
    offset += character.length;
    if (piece == "\"" || piece == "\\" || (piece == "?" && text.back() == '?')) text += '\\';
    if (is_harmless(character)) {
      text += piece;
    } else if (piece == "\n" || piece == "\t") {
      text += piece == "\n" ? "\\n" : "\\t";
    } else {
      for (const char byte : piece) text += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
    }
  }
  return text + '"';
}

std::string text_expression(std::string_view bytes) {
  if (bytes.find('\0') == std::string_view::npos) return string_literal(bytes);
  return fmt::format("std::string_view({}, {})", string_literal(bytes), bytes.size());
}

std::string comment_text(std::string_view original) {
  std::string text;
  for (std::size_t offset = 0; offset < original.size();) {
    if (text.size() >= longest_comment) return text + "...";
    const Character character = decode_utf8(original, offset);
    offset += character.length;
    if (!text.empty() && must_be_parted(text.back(), character.code)) text += ' ';
    if (is_harmless(character)) {
      append_utf8(text, character.code);
    } else {
      text += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(character.code));
    }
  }
  // A backslash at the end, even before spaces, would join the next line to the comment.
  text.erase(text.find_last_not_of(' ') + 1);
  if (text.ends_with('\\')) text += "u{5c}";
  return text;
}

std::string annotated(std::size_t number, std::string_view note) {
  return note.empty() ? std::to_string(number) : fmt::format("{} /* {} */", number, comment_text(note));
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

void Writer::line(std::string_view text) {
  if (!text.empty()) text_.append(indentation_, ' ').append(text);
  text_ += '\n';
}

void Writer::open(std::string_view text) {
  line(text);
  indentation_ += 2;
}

void Writer::close(std::string_view text) {
  indentation_ -= 2;
  line(text);
}

void Writer::label(std::string_view text) {
  text_.append(indentation_ - 1, ' ').append(text) += '\n';
}

void Writer::lines(std::string_view text) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    line(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

void Writer::fill(const std::vector<std::string>& items) {
  std::string row;
  for (const std::string& item : items) {
    if (!row.empty() && indentation_ + row.size() + item.size() + 2 > line_width) {
      line(row);
      row.clear();
    }
    row.append(row.empty() ? "" : " ").append(item) += ',';
  }
  if (!row.empty()) line(row);
}

}  // namespace agw::compiler::emit
