#include "workbench/server/editor_files.hpp"

#include <fmt/core.h>

#include "runtime/platform/disk/file_status.hpp"

namespace agw::workbench::server {

const std::shared_ptr<const std::string>& EditorFiles::text_of(const std::string& path) const {
  const auto [entry, is_new] = texts_.try_emplace(identity(path));
  if (is_new) entry->second = editor_.read(path);
  return entry->second;
}

bool EditorFiles::exists(const std::string& path) const {
  return text_of(path) || disk_->exists(path);
}

std::string EditorFiles::read(const std::string& path) const {
  if (const auto& text = text_of(path)) return *text;
  // Reading a pipe or a device could take for ever, or swallow the editor's messages.
  if (disk_->exists(path) && stamp_of_file(path) == FileStamp{})
    throw FileError(fmt::format("cannot read `{}`: it is not a regular file", path));
  return disk_->read(path);  // It fails too, and says why.
}

std::vector<std::string> EditorFiles::names_in(const std::string& folder) const {
  return disk_->names_in(folder);
}

std::string EditorFiles::identity(const std::string& path) const {
  const auto [entry, is_new] = identities_.try_emplace(path);
  if (is_new) entry->second = disk_->identity(path);
  return entry->second;
}

std::string_view EditorFiles::saved_text(const std::string& path) const {
  const auto& text = text_of(path);
  return text ? std::string_view(*text) : std::string_view();
}

std::vector<std::string> EditorFiles::asked() const {
  std::vector<std::string> paths;
  for (const auto& [path, text] : texts_) paths.push_back(path);
  return paths;
}

std::shared_ptr<MemoryFiles> EditorFiles::snapshot() const {
  auto files = std::make_shared<MemoryFiles>(disk_);
  for (const auto& [path, text] : texts_) {
    if (text) files->set(path, *text);
  }
  return files;
}

}  // namespace agw::workbench::server
