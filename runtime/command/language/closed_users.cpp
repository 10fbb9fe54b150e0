#include "runtime/command/language/closed_users.hpp"

#include <filesystem>
#include <map>
#include <memory>
#include <set>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/service/workspace.hpp"

namespace agw::detail::language {

std::vector<std::string> closed_users(service::Editor& editor, const std::string& path,
                                      const service::Location& definition) {
  using Path = std::filesystem::path;
  const std::shared_ptr<const std::string> home = editor.read(definition.path);
  if (!home || definition.range.end > home->size()) return {};

  std::map<std::string, std::shared_ptr<const std::string>> unpicked;
  const std::set extensions{Path(path).extension().string(), Path(definition.path).extension().string()};
  for (const std::string& file : service::workspace_files(editor, path, extensions)) {
    if (const auto text = editor.read(file)) unpicked.emplace(file, text);
  }
  // An open file has one text under all its paths.
  std::set<std::shared_ptr<const std::string>> open{editor.read(path)};
  for (const std::string& file : editor.open_paths()) open.insert(editor.read(file));

  std::vector<std::string> users;
  std::vector words{home->substr(definition.range.begin, definition.range.end - definition.range.begin),
                    Path(definition.path).stem().string()};
  for (std::size_t index = 0; index < words.size(); ++index) {
    std::erase_if(unpicked, [&](const auto& entry) {
      const auto& [file, text] = entry;
      tick(text->size());
      if (text->find(words[index]) == std::string::npos) return false;
      if (!open.contains(text)) users.push_back(file);
      words.push_back(Path(file).stem().string());
      return true;
    });
  }
  return users;
}

}  // namespace agw::detail::language
