// Describes a command and its options, and runs it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "runtime/command/report/status.hpp"

namespace agw::detail {

/// Takes the values of options and operands, in the order of the command line. May throw CommandError.
using ArgumentTaker = std::function<void(const std::string&)>;

struct CommandLine {
  struct Option {
    std::string names;       ///< Such as `-o,--output`.
    std::string value_name;  ///< Empty for a flag.
    std::string help;
    std::string group;
    ArgumentTaker take;
    std::vector<std::string> choices;  ///< Empty if any value is allowed.
  };

  std::string program;  ///< As it is typed: `agw parse`.
  std::string usage;    ///< What follows the program's name in the usage line.
  std::string summary;
  std::string footer;
  std::string group = "Options";  ///< The heading of the options that are added next.
  std::vector<Option> options;
  ArgumentTaker take_operand;
  /// If this is set, `read` passes it the finished description of the command, and reads no arguments.
  std::function<void(const CommandLine&)> inspect;

  void add(std::string names, std::string value_name, std::string help, ArgumentTaker take);
  void add_flag(std::string names, std::string help, bool& target);
  void add_text(std::string names, std::string value_name, std::string help, std::string& target);
  void add_number(std::string name, std::string help, std::uint64_t& target, std::uint64_t least = 1,
                  std::uint64_t most = UINT64_MAX);
  /// `take` is given the position of the choice.
  void add_choice(std::string name, std::vector<std::string> choices, std::string help,
                  std::function<void(std::size_t)> take);

  /// Reads the arguments that follow the program. False if they asked for the help or the version, which has
  /// been printed. Throws CommandError.
  bool read(std::span<char* const> arguments) const;
};

/// The exit status of `command`, or of the error that it throws, which is printed.
int run_command(const std::string& program, const std::function<Status()>& command);

}  // namespace agw::detail
