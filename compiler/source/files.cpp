#include "agw/files.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <utility>

#include "runtime/platform/file.hpp"

namespace agw {

std::vector<std::string> FileProvider::names_in(const std::string&) const {
  return {};
}

std::string FileProvider::identity(const std::string& path) const {
  return std::filesystem::path(path).lexically_normal().generic_string();
}

MemoryFiles::MemoryFiles(std::shared_ptr<const FileProvider> beneath) : beneath_(std::move(beneath)) {}

void MemoryFiles::set(const std::string& path, std::string text) {
  texts_[identity(path)] = std::move(text);
}

void MemoryFiles::remove(const std::string& path) {
  texts_.erase(identity(path));
}

bool MemoryFiles::exists(const std::string& path) const {
  return texts_.contains(identity(path)) || (beneath_ && beneath_->exists(path)) ||
         !own_names_in(path).empty();
}

std::string MemoryFiles::read(const std::string& path) const {
  if (const auto found = texts_.find(identity(path)); found != texts_.end()) return found->second;
  if (beneath_) return beneath_->read(path);
  throw FileError(detail::cannot_read('`' + path + '`', exists(path) ? EISDIR : ENOENT));
}

std::vector<std::string> MemoryFiles::names_in(const std::string& folder) const {
  std::vector<std::string> names = beneath_ ? beneath_->names_in(folder) : std::vector<std::string>();
  for (std::string& name : own_names_in(folder)) names.push_back(std::move(name));
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::string MemoryFiles::identity(const std::string& path) const {
  return beneath_ ? beneath_->identity(path) : FileProvider::identity(path);
}

/// A folder in memory is only the common start of some paths. A subfolder is named once for each text in it.
std::vector<std::string> MemoryFiles::own_names_in(const std::string& folder) const {
  std::string start = identity(folder.empty() ? "." : folder);
  if (start == ".") start.clear();
  if (!start.empty() && !start.ends_with('/')) start += '/';

  std::vector<std::string> names;
  for (auto entry = texts_.lower_bound(start); entry != texts_.end() && entry->first.starts_with(start);
       ++entry) {
    const std::string rest = entry->first.substr(start.size());
    if (!rest.starts_with('/')) names.push_back(rest.substr(0, rest.find('/')));
  }
  return names;
}

}  // namespace agw
