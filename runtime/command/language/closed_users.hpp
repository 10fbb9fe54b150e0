// Picks the files of the workspace that are not open, and may use a name through `load`.
#pragma once

#include <string>
#include <vector>

#include "runtime/command/service/editor.hpp"

namespace agw::detail::language {

/// Only a parse tells what a file loads, so this goes by the text, to spare most files the parse. It gives
/// those that spell the defined name, or the name of its file or of one that is given, without the extension.
/// `path` is the file in question. Only files with its extension, or that of the definition's, are read.
std::vector<std::string> closed_users(service::Editor& editor, const std::string& path,
                                      const service::Location& definition);

}  // namespace agw::detail::language
