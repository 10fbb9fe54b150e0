// Draws a line of someone's text with a marker under a part of it, safely for a terminal.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>

namespace agw::detail {

/// What a piece of a message means, which decides its colour.
enum class Tone { error, warning, note, gutter, strong };

/// Whether `stream` is a terminal that takes colour, and NO_COLOR is unset or empty.
bool wants_colour(std::FILE* stream);

/// `text` in the colour of `tone`, or unchanged without `colour`.
std::string paint(std::string_view text, Tone tone, bool colour);

/// `text` with its control characters and invalid bytes spelled out, as in `\u{1b}` and `\xff`.
std::string printable(std::string_view text);

struct ExcerptStyle {
  bool colour = false;
  Tone tone = Tone::error;  ///< Of the marker.
};

/// Two lines, each with its line end:
///
///        14 | Sum -> Sum "+" Trem;
///           |                ^^^^
///
/// The first is the line of `text` that holds byte `begin`, numbered `line_number`. The marker covers bytes
/// `begin` to `end`, as far as they are on that line, and at least one column. A long line is cut to a window
/// round `begin`, so the time taken does not depend on the size of `text`.
std::string draw_excerpt(std::string_view text, std::size_t begin, std::size_t end, std::size_t line_number,
                         ExcerptStyle style = {});

/// `      = label: text` and a line end, aligned under the excerpt of `line_number`.
std::string draw_remark(std::string_view label, std::string_view text, std::size_t line_number,
                        bool colour = false);

}  // namespace agw::detail
