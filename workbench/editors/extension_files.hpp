// The files of a VS Code extension that starts a language server for a grammar's language.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct ExtensionRequest {
  std::vector<std::string> suffixes;  ///< Each with its `.`.
  std::vector<std::string> command;   ///< The server's program and arguments.
  std::string client;                 ///< The text of `vscode/extension.js`, which serves every language.
};

/// What VS Code knows the extension, its language and its setting by, as `agw-calc`.
std::string extension_name(const Grammar& grammar);

/// Each is a name and a text.
std::vector<std::pair<std::string, std::string>> extension_files(const Grammar& grammar,
                                                                 const ExtensionRequest& request);

}  // namespace agw::workbench
