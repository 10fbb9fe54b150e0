// The options of `agw parse` that make sense at a prompt, where they can also be changed and taken back.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runtime/command/parse/parse_request.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

class PromptOptions {
 public:
  /// Adds the options to a command line, which stores its choices here.
  void declare(CommandLine& line);

  /// The names of the options, without their leading dashes.
  static std::vector<std::string> names();

  /// With a value, adds the option. With none, turns a flag on or off, and takes any other option back.
  /// Gives the new state in words. `name` is one of `names()`. Throws CommandError.
  std::string change(const std::string& name, const std::string& value);

  /// Throws CommandError for a wrong value, and for options that do not go together.
  ParseRequest request() const;

 private:
  std::vector<std::pair<std::string, std::string>> chosen_;  ///< Names and values, in order.
};

}  // namespace agw::workbench
