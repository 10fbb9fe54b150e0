// Writes a graph in the DOT language, with labels that keep a user's text as text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/command/picture/graphviz.hpp"

namespace agw::detail {

/// The attribute `label="..."`.
std::string dot_label(const std::vector<std::string>& lines);
std::string dot_label_with_index(const std::vector<std::string>& lines, const std::string& index);

class DotWriter {
 public:
  DotWriter(std::string_view name, std::string_view node_style);

  void statement(std::string_view text);
  void node(std::string_view id, std::string_view style);
  /// `style` is a list of DOT attributes with its brackets, such as `[style=dashed]`.
  void edge(std::string_view from, std::string_view to, std::string_view style = {});

  DotGraph finish(std::size_t most_edges);

 private:
  DotGraph graph_;
};

}  // namespace agw::detail
