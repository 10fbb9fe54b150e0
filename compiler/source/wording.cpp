#include "compiler/source/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "agw/detail/value/print.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t most_names = 8;

}  // namespace

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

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

}  // namespace agw::compiler
