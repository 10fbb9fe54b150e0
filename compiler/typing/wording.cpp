#include "compiler/typing/wording.hpp"

namespace agw::compiler::typing {

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t longest = 8;
  std::string text;
  for (std::size_t position = 0; position < names.size(); ++position) {
    if (position == longest) return text + " and " + std::to_string(names.size() - longest) + " more";
    if (position > 0) text += position + 1 == names.size() ? " and " : ", ";
    text += "`" + names[position] + "`";
  }
  return text;
}

std::string circle(const std::vector<std::string>& steps) {
  std::string text;
  for (const std::string& step : steps) text += "`" + step + "` -> ";
  return text + "`" + steps.front() + "`";
}

}  // namespace agw::compiler::typing
