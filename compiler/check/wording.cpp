#include "compiler/check/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/text/utf8.hpp"
#include "runtime/value/print.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::size_t most_names = 8;
constexpr std::size_t longest_excerpt = 60;

}  // namespace

std::string quoted_list(const std::vector<std::string>& names) {
  const std::size_t shown = std::min(names.size(), most_names);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == names.size() ? " and " : ", ";
    text += fmt::format("`{}`", names[i]);
  }
  if (shown < names.size()) text += fmt::format(" and {} more", names.size() - shown);
  return text;
}

std::string chain_text(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i + 1 < names.size(); ++i) {
    if (i == most_names) {
      text += "... -> ";
      break;
    }
    text += names[i] + " -> ";
  }
  return text + names.back();
}

std::string literal_name(std::string_view text) {
  std::string name;
  write_string_literal(name, text);
  return name;
}

std::string excerpt_of(const Sources& sources, Span span) {
  std::string line;
  for (const char byte : sources.text(span)) {
    if (line.size() >= longest_excerpt && !is_continuation_byte(byte)) return line + "...";
    const bool is_space = byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
    if (!is_space || !line.ends_with(' ')) line += is_space ? ' ' : byte;
  }
  return line;
}

}  // namespace agw::compiler::check
