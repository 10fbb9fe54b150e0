// Lists the files of the workspace, among which references and rename look for the users of a name.
#pragma once

#include <cstddef>
#include <set>
#include <string>

#include "runtime/command/service/editor.hpp"

namespace agw::detail::service {

inline constexpr std::size_t most_workspace_entries = 100'000;

/// The saved files with one of these extensions, such as `.ag`, that are beside `path` or anywhere in the
/// editor's folders. Hidden folders, `node_modules` and links are passed over. The editor is told if there
/// are too many entries to look at.
std::set<std::string> workspace_files(Editor& editor, const std::string& path,
                                      const std::set<std::string>& extensions);

}  // namespace agw::detail::service
