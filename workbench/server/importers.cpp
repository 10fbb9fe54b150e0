#include "workbench/server/importers.hpp"

#include <algorithm>
#include <filesystem>

#include "agw/detail/limits/meter.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/command/service/workspace.hpp"
#include "workbench/server/scanned_file.hpp"

namespace agw::workbench::server {

Importers::Importers(service::Editor& editor, const std::string& path)
    : files_(editor), paths_(service::workspace_files(editor, path, {".ag"})) {}

const std::vector<std::string>& Importers::direct_importers(const std::string& identity) {
  const auto [entry, is_new] = direct_.try_emplace(identity);
  if (!is_new) return entry->second;
  const std::string name = std::filesystem::path(identity).filename().string();
  for (const std::string& path : paths_) {
    const std::string_view text = files_.saved_text(path);
    detail::tick(text.size());
    if (text.find(name) == text.npos) continue;
    const ScannedFile file(plain_source(text));
    for (std::size_t token = 0; token < file.size(); ++token) {
      const std::string named = file.path_at(token, path);
      if (named.empty() || files_.identity(named) != identity) continue;
      entry->second.push_back(path);
      break;
    }
  }
  return entry->second;
}

std::vector<std::string> Importers::above(const std::string& path) {
  std::vector found{path};
  for (std::size_t index = 0; index < found.size(); ++index) {
    for (const std::string& importer : direct_importers(files_.identity(found[index]))) {
      if (std::ranges::count(found, importer) == 0) found.push_back(importer);
    }
  }
  found.erase(found.begin());
  std::stable_partition(found.begin(), found.end(), [&](const std::string& importer) {
    return direct_importers(files_.identity(importer)).empty();
  });
  return found;
}

}  // namespace agw::workbench::server
