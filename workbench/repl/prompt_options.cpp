#include "workbench/repl/prompt_options.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace agw::workbench {
namespace {

std::string name_of(const CommandLine::Option& option) {
  return option.names.substr(option.names.find("--") + 2);
}

/// Reading one of these options stores its value in `request`.
std::vector<CommandLine::Option> options_of(ParseRequest& request) {
  static const std::vector<std::string> unsuited{"text", "lines", "jobs", "encoding", "quiet", "chart-only"};
  CommandLine line{.program = "agw repl"};
  request.declare(line);
  std::erase_if(line.options,
                [](const auto& option) { return std::ranges::count(unsuited, name_of(option)) > 0; });
  return line.options;
}

}  // namespace

void PromptOptions::declare(CommandLine& line) {
  ParseRequest unused;
  for (CommandLine::Option& option : options_of(unused)) {
    option.take = [this, name = name_of(option)](const std::string& value) {
      chosen_.emplace_back(name, value);
    };
    line.options.push_back(std::move(option));
  }
}

std::vector<std::string> PromptOptions::names() {
  ParseRequest unused;
  std::vector<std::string> names;
  for (const CommandLine::Option& option : options_of(unused)) names.push_back(name_of(option));
  return names;
}

std::string PromptOptions::change(const std::string& name, const std::string& value) {
  ParseRequest unused;
  const std::vector<CommandLine::Option> options = options_of(unused);
  const bool is_flag = std::ranges::find(options, name, name_of)->value_name.empty();
  if (is_flag && !value.empty()) {
    throw CommandError(fmt::format("`:{}` takes no value", name), "alone, it turns the option on or off");
  }
  if (!value.empty()) {
    chosen_.emplace_back(name, value);
    return fmt::format("--{} {} is on", name, value);
  }
  const bool was_on = std::erase_if(chosen_, [&](const auto& choice) { return choice.first == name; }) > 0;
  if (was_on) return fmt::format("--{} is taken back", name);
  if (!is_flag) {
    throw CommandError(
        fmt::format("`:{}` needs a value", name),
        fmt::format("write `:{} {}`", name, std::ranges::find(options, name, name_of)->value_name));
  }
  chosen_.emplace_back(name, "");
  return fmt::format("--{} is on", name);
}

ParseRequest PromptOptions::request() const {
  ParseRequest request;
  const std::vector<CommandLine::Option> options = options_of(request);
  for (const auto& [name, value] : chosen_) std::ranges::find(options, name, name_of)->take(value);
  request.complete();
  return request;
}

}  // namespace agw::workbench
