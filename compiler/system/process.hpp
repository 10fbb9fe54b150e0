// Runs another program, with no shell, and waits for it.
#pragma once

#include <string>
#include <vector>

namespace agw::compiler {

struct Process {
  std::vector<std::string> arguments;  ///< The first names the program, which is looked for in PATH.
  std::string input_path = "/dev/null";
  std::string output_path;
  std::string error_path;  ///< If empty, errors join the output.
  std::string folder;      ///< If empty, the current one.
};

struct ProcessEnd {
  int status = 0;  ///< The exit status or, as in a shell, 128 and the number of the signal.
  int signal = 0;
  int start_error = 0;  ///< The `errno` with which the program could not be started.
};

ProcessEnd run_process(const Process& process);

}  // namespace agw::compiler
