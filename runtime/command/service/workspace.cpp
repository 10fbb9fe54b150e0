#include "runtime/command/service/workspace.hpp"

#include <fmt/core.h>

#include <deque>
#include <filesystem>
#include <system_error>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail::service {

std::set<std::string> workspace_files(Editor& editor, const std::string& path,
                                      const std::set<std::string>& extensions) {
  namespace fs = std::filesystem;
  struct Folder {
    fs::path path;
    bool is_searched_below = true;
  };

  // Breadth first, so that the nearest files are found before the limit is reached.
  std::deque<Folder> pending;
  if (path.starts_with('/')) pending.push_back({fs::path(path).parent_path(), false});
  for (const std::string& folder : editor.folders()) pending.push_back({folder});

  std::set<std::string> files;
  for (std::size_t entries = 0; !pending.empty(); pending.pop_front()) {
    const Folder folder = pending.front();
    std::error_code ignored;  // A folder that cannot be read has no entries.
    for (fs::directory_iterator entry(folder.path, ignored), end; entry != end; entry.increment(ignored)) {
      tick();
      if (++entries > most_workspace_entries) {
        editor.tell(
            fmt::format("only the first {} entries of the workspace were searched; open a smaller folder",
                        most_workspace_entries));
        return files;
      }
      if (entry->is_symlink(ignored)) continue;
      const std::string name = entry->path().filename().string();
      if (!entry->is_directory(ignored)) {
        if (extensions.contains(entry->path().extension().string())) files.insert(entry->path().string());
      } else if (folder.is_searched_below && !name.starts_with('.') && name != "node_modules") {
        pending.push_back({entry->path()});
      }
    }
  }
  return files;
}

}  // namespace agw::detail::service
