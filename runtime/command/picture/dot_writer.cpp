#include "runtime/command/picture/dot_writer.hpp"

#include <fmt/core.h>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

/// Graphviz refuses a string of 16 KB.
constexpr std::size_t most_line_bytes = 400;

/// Graphviz copies a label into SVG, so it must hold no character that XML forbids.
std::string shortened(const std::string& text) {
  const std::string line = printable(text);
  std::size_t end = most_line_bytes;
  while (end < line.size() && is_continuation_byte(line[end])) ++end;
  return end < line.size() ? line.substr(0, end) + "…" : line;
}

}  // namespace

/// Graphviz reads escapes such as `\N`, and entities such as `&lt;`, in a label.
std::string dot_label(const std::vector<std::string>& lines) {
  std::string dot = "label=\"";
  for (const std::string& line : lines) {
    if (&line != &lines.front()) dot += "\\n";
    for (const char byte : shortened(line)) {
      if (byte == '"' || byte == '\\') dot += '\\';
      dot += byte;
      if (byte == '&') dot += "amp;";
    }
  }
  return dot + '"';
}

/// Only Graphviz's HTML-like labels can have a subscript, here after the first line.
std::string dot_label_with_index(const std::vector<std::string>& lines, const std::string& index) {
  std::string dot = "label=<";
  for (const std::string& line : lines) {
    if (&line != &lines.front()) dot += "<BR/>";
    for (const char byte : shortened(line)) {
      if (byte == '\\') dot += byte;
      dot += byte == '&'   ? "&amp;"
             : byte == '<' ? "&lt;"
             : byte == '>' ? "&gt;"
             : byte == ']' ? "&#93;"
                           : std::string(1, byte);
    }
    if (&line == &lines.front()) dot += "<SUB>" + index + "</SUB>";
  }
  return dot + '>';
}

DotWriter::DotWriter(std::string_view name, std::string_view node_style)
    : graph_{fmt::format("digraph {} {{\n"
                         "  graph [ordering=out, nodesep=0.2, ranksep=0.3];\n"
                         "  node [fontname=\"Helvetica\", width=0, height=0, margin=\"0.08,0.04\", {}];\n",
                         name, node_style)} {}

void DotWriter::statement(std::string_view text) {
  graph_.text += fmt::format("  {};\n", text);
}

void DotWriter::node(std::string_view id, std::string_view style) {
  statement(fmt::format("{} [{}]", id, style));
}

void DotWriter::edge(std::string_view from, std::string_view to, std::string_view style) {
  statement(fmt::format("{} -> {}{}", from, to, style));
  ++graph_.edges;
}

DotGraph DotWriter::finish(std::size_t most_edges) {
  graph_.text += "}\n";
  graph_.most_edges = most_edges;
  return std::move(graph_);
}

}  // namespace agw::detail
