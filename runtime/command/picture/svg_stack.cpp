#include "runtime/command/picture/svg_stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string_view>

namespace agw::detail {
namespace {

constexpr std::uint64_t gap_points = 12;

std::string_view from_first(std::string_view text, std::string_view wanted) {
  return text.substr(std::min(text.find(wanted), text.size()));
}

std::string_view after_first(std::string_view text, std::string_view wanted) {
  const std::string_view found = from_first(text, wanted);
  return found.substr(found.empty() ? 0 : wanted.size());
}

/// The size of a picture is in whole points.
std::uint64_t points(std::string_view root, std::string_view attribute) {
  const std::string_view value = after_first(root, attribute);
  std::uint64_t number = 0;
  std::from_chars(value.data(), value.data() + value.size(), number);
  return number;
}

/// Graphviz numbers a picture's groups from 1, but ids must differ throughout a document. A label cannot be
/// mistaken for a group, since its `<` is escaped.
std::string with_own_ids(std::string_view content, std::size_t picture) {
  constexpr std::string_view group = "<g id=\"";
  std::string renamed;
  for (std::size_t found = 0; (found = content.find(group)) != content.npos;) {
    renamed += fmt::format("{}picture{}_", content.substr(0, found + group.size()), picture);
    content.remove_prefix(found + group.size());
  }
  return renamed.append(content);
}

}  // namespace

std::string stack_svg(std::span<const std::string> documents) {
  if (documents.size() <= 1) return documents.empty() ? "" : documents.front();
  std::string body;
  std::uint64_t widest = 0;
  std::uint64_t top = 0;
  for (std::size_t index = 0; index < documents.size(); ++index) {
    const std::string_view root = from_first(documents[index], "<svg");
    const std::uint64_t width = points(root, "width=\"");
    const std::uint64_t height = points(root, "height=\"");
    body += fmt::format(R"(<svg y="{}" width="{}" height="{}">)", top, width, height);
    body += with_own_ids(after_first(root, ">"), index + 1);
    widest = std::max(widest, width);
    top += height + gap_points;
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<svg width="{0}pt" height="{1}pt" viewBox="0 0 {0} {1}" xmlns="http://www.w3.org/2000/svg">
{2}</svg>
)",
                     widest, top - gap_points, body);
}

}  // namespace agw::detail
