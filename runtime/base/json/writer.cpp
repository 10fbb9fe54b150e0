#include "runtime/base/json/writer.hpp"

#include <algorithm>

#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

bool needs_json_escape(char32_t code) {
  return code < 0x20 || code == '"' || code == '\\' || code == 0x7F;
}

void append_json_escape(std::string& out, char byte) {
  constexpr std::string_view named = "\n\t\r\\\"";
  constexpr std::string_view letters = "ntr\\\"";
  constexpr std::string_view hexadecimal = "0123456789abcdef";
  if (const std::size_t position = named.find(byte); position != named.npos) {
    out += {'\\', letters[position]};
  } else {
    out += {'\\', 'u', '0', '0', hexadecimal[byte >> 4], hexadecimal[byte & 0xF]};
  }
}

/// Appends `, "name": ` in one piece, which is faster than appending its parts. False, with nothing
/// appended, if the name is long or is more than plain ASCII.
bool append_plain_key(std::string& out, std::string_view name, bool after_comma) {
  char piece[64] = ", \"";
  constexpr std::size_t punctuation = 6;
  if (name.size() > sizeof piece - punctuation) return false;
  char* end = piece + 3;
  for (const char byte : name) {
    const auto code = static_cast<unsigned char>(byte);
    if (code >= 0x80 || needs_json_escape(code)) return false;
    *end++ = byte;
  }
  end = std::copy_n("\": ", 3, end);
  const char* const start = after_comma ? piece : piece + 2;
  out.append(start, end - start);
  return true;
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  if (!append_plain_key(out_, name, needs_comma_)) {
    string(name);
    out_ += ": ";
  }
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  separate();
  out_ += '"';
  // Characters that stand for themselves are appended in runs, which start at `copied`.
  std::size_t copied = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    if (!character.valid || needs_json_escape(character.code)) {
      out_ += text.substr(copied, offset - copied);
      copied = offset + character.length;
      if (character.valid) {
        append_json_escape(out_, text[offset]);
      } else {
        append_utf8(out_, replacement_character);
      }
    }
    offset += character.length;
  }
  out_ += text.substr(copied);
  out_ += '"';
  return *this;
}

}  // namespace agw::detail
