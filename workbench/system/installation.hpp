// Finds what `agw` needs beside itself: relative to the program once it is installed, and otherwise in the
// trees that it was built from.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench {

struct Installation {
  std::string prefix;  ///< Where CMake finds the package.
  std::string samples;
  std::string editors;              ///< The folder that holds `vscode/`.
  std::string stdlib;               ///< $AGW_STDLIB, if it is set.
  std::string headers;              ///< The folder that holds `agw/`.
  std::string precompiled_headers;  ///< An include folder for `compiler`. Only a build tree may have one.
  std::string runtime_library;
  std::string command_library;  ///< The command line of a built program.
  std::string compiler;         ///< The C++ compiler that built agw. It may be gone.
  bool compiler_is_gcc = false;
  bool has_gold = false;           ///< That compiler could link with gold, which is quicker than its default.
  std::vector<std::string> flags;  ///< Those that the runtime was built with, such as sanitizers.
  std::vector<std::string> dependencies;  ///< What the linker needs after the runtime library.
};

Installation find_installation();

/// The pieces of `text` between blanks.
std::vector<std::string> split_words(const std::string& text);

}  // namespace agw::workbench
