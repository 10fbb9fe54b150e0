// Shell commands with the output that they must print, as the manual and the corpus write them.
#pragma once

#include <string>
#include <vector>

namespace agw::test {

struct Exchange {
  std::string place;  ///< `file:line`.
  std::string command;
  /// A line `...` stands for any lines, and `...` within a line for any text.
  std::vector<std::string> expected;
};

/// Reads `$ command` lines, each followed by its output. A backslash at its end continues a command.
std::vector<Exchange> read_exchanges(const std::vector<std::string>& lines, const std::string& file,
                                     std::size_t first_line);

/// Runs the commands in one shell, and asserts what each writes to standard output and standard error
/// together. Gives those outputs.
std::vector<std::string> check_exchanges(const std::vector<Exchange>& exchanges, const std::string& folder);

}  // namespace agw::test
