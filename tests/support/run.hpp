// Runs `agw`, and other programs, as a user would.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/platform/process.hpp"
#include "tests/support/internals.hpp"
#include "workbench/system/scratch_folder.hpp"

namespace agw::test {

using workbench::ScratchFolder;
using RunResult = ProcessResult;

struct RunSettings {
  std::string input;   ///< The bytes of standard input.
  std::string folder;  ///< If empty, the current one.
};

/// Throws if the program cannot be started.
RunResult run(std::vector<std::string> arguments, const RunSettings& settings = {});

/// The `agw` of this build tree. A test folder that uses it is listed in tests/CMakeLists.txt.
std::string agw_path();
RunResult run_agw(std::vector<std::string> arguments, const RunSettings& settings = {});

/// A bash script, in which `agw` is the one of this build tree.
RunResult run_script(const std::string& script, const RunSettings& settings = {});

/// Throws if the file cannot be read.
std::string file_text(const std::string& path);

/// The sorted paths of the files in `folder`, and below it, whose names end in `extension`.
std::vector<std::string> files_under(const std::string& folder, std::string_view extension);

/// Without their line ends.
std::vector<std::string> lines_of(std::string_view text);

}  // namespace agw::test
