// Runs another program to its end, with no shell, feeding it text and collecting what it prints.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace agw::detail {

struct ProcessResult {
  std::optional<std::string> error;  ///< Why it could not be run, as in "cannot run `dot`: ...".
  bool missing = false;              ///< The error is that there is no such program.
  int status = 0;                    ///< Its exit status, or 128 and the number of the signal that ended it.
  std::string output;
  std::string errors;  ///< Its standard error.

  bool succeeded() const { return !error && status == 0; }
};

/// The first word of `command` is the program, which is looked for in PATH unless it holds a slash.
/// `variables`, each `NAME=value`, override those of this process.
ProcessResult run_process(const std::vector<std::string>& command, std::string_view input = {},
                          const std::vector<std::string>& variables = {});

}  // namespace agw::detail
