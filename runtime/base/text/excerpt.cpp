#include "runtime/base/text/excerpt.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>

#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/terminal.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t tab_width = 4;
constexpr std::size_t window_characters = 160;
constexpr std::size_t least_context = 40;  ///< Kept before the marker, when a line is cut there.
constexpr std::size_t most_context =
    120;  ///< A line with no more than this before the marker keeps its start.

/// Control characters, those that would break the line or reorder it on the screen, and the two others that
/// XML forbids.
bool disturbs_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF || code == 0x200B || code == 0xFFFE ||
         code == 0xFFFF;
}

/// Appends the character at `offset` in a safe form, and returns the columns that it takes.
std::size_t append_printable(std::string& out, std::string_view text, std::size_t offset) {
  const Character character = decode_utf8(text, offset);
  if (character.valid && !disturbs_terminal(character.code)) {
    out += text.substr(offset, character.length);
    return utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code));
  }
  const std::string escape = character.valid
                                 ? fmt::format("\\u{{{:x}}}", std::uint32_t{character.code})
                                 : fmt::format("\\x{:02x}", static_cast<unsigned char>(text[offset]));
  out += escape;
  return escape.size();
}

bool at_line_start(std::string_view text, std::size_t offset) {
  return offset == 0 || text[offset - 1] == '\n';
}

bool at_line_end(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(offset);
  return rest.empty() || rest.starts_with('\n') || rest.starts_with("\r\n");
}

std::size_t step_back(std::string_view text, std::size_t offset, std::size_t characters) {
  for (; characters > 0 && !at_line_start(text, offset); --characters)
    offset -= decode_utf8_before(text, offset).length;
  return offset;
}

std::size_t window_start(std::string_view text, std::size_t marked) {
  const std::size_t far = step_back(text, marked, most_context);
  return at_line_start(text, far) ? far : step_back(text, marked, least_context);
}

struct DrawnLine {
  std::string text;
  std::size_t marker_begin = 0;  ///< In columns.
  std::size_t marker_end = 0;
};

DrawnLine draw_line(std::string_view text, std::size_t begin, std::size_t end) {
  std::size_t offset = window_start(text, begin);
  DrawnLine line;
  std::size_t column = 0;
  if (!at_line_start(text, offset)) {
    line.text = "…";
    column = 1;
  }
  for (std::size_t count = 0; count < window_characters && !at_line_end(text, offset); ++count) {
    if (text[offset] == '\t') {
      const std::size_t blanks = tab_width - column % tab_width;
      line.text.append(blanks, ' ');
      column += blanks;
    } else {
      column += append_printable(line.text, text, offset);
    }
    if (offset < end) line.marker_end = column;
    offset += decode_utf8(text, offset).length;
    if (offset <= begin) line.marker_begin = column;
  }
  if (!at_line_end(text, offset)) line.text += "…";
  line.marker_end = std::max(line.marker_end, line.marker_begin + 1);
  return line;
}

std::size_t gutter_width(std::size_t line_number) {
  return std::max<std::size_t>(5, std::to_string(line_number).size());
}

const char* colour_code(Tone tone) {
  switch (tone) {
    case Tone::error:
      return "1;31";
    case Tone::warning:
      return "1;35";
    case Tone::note:
      return "1;36";
    case Tone::gutter:
      return "34";
    case Tone::strong:
      break;
  }
  return "1";
}

}  // namespace

bool wants_colour(std::FILE* stream) {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  if ((refusal && *refusal) || (terminal && std::string_view(terminal) == "dumb")) return false;
  return is_terminal(stream);
}

std::string paint(std::string_view text, Tone tone, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", colour_code(tone), text) : std::string(text);
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t offset = 0; offset < text.size(); offset += decode_utf8(text, offset).length) {
    append_printable(result, text, offset);
  }
  return result;
}

std::string draw_excerpt(std::string_view text, std::size_t begin, std::size_t end, std::size_t line_number,
                         ExcerptStyle style) {
  const DrawnLine line = draw_line(text, std::min(begin, text.size()), end);
  const std::size_t width = gutter_width(line_number);
  const auto gutter = [&](const std::string& label) {
    return paint(fmt::format("{:>{}} |", label, width), Tone::gutter, style.colour);
  };
  const std::string marker(line.marker_end - line.marker_begin, '^');
  return gutter(std::to_string(line_number)) + (line.text.empty() ? "" : " ") + line.text + '\n' +
         gutter("") + std::string(line.marker_begin + 1, ' ') + paint(marker, style.tone, style.colour) +
         '\n';
}

std::string draw_remark(std::string_view label, std::string_view text, std::size_t line_number, bool colour) {
  const std::string indent(gutter_width(line_number) + 1, ' ');
  const std::string continuation = '\n' + indent + std::string(label.size() + 4, ' ');
  std::string remark = indent + paint("=", Tone::gutter, colour) + ' ' +
                       paint(fmt::format("{}:", label), Tone::strong, colour) + ' ';
  for (std::size_t line_end = 0; (line_end = text.find('\n')) != std::string_view::npos;) {
    remark += printable(text.substr(0, line_end)) + continuation;
    text.remove_prefix(line_end + 1);
  }
  return remark + printable(text) + '\n';
}

}  // namespace agw::detail
