// Finds the files that a pattern of paths such as `cases/**/*.txt` matches.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace agw::workbench {

/// `*` stands for any characters within a name, `?` for one, `[a-z]` or `[!a-z]` for one of a class, and `**`
/// for any folders. None of them matches a leading `.`, and `**` follows no link. The paths are sorted, and
/// are relative to `folder` if the pattern is.
std::vector<std::string> find_files(const std::filesystem::path& folder, std::string_view pattern);

}  // namespace agw::workbench
