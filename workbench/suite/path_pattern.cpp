#include "workbench/suite/path_pattern.hpp"

#include <set>

#include "runtime/base/text/utf8.hpp"

namespace agw::workbench {
namespace {

namespace fs = std::filesystem;

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (std::size_t offset = 0; offset < text.size(); offset += detail::decode_utf8(text, offset).length)
    characters += detail::decode_utf8(text, offset).code;
  return characters;
}

/// How much of the beginning of the pattern matches this one character, or 0.
std::size_t match_character(std::u32string_view pattern, char32_t character) {
  if (pattern.empty()) return 0;
  const bool is_negated = pattern.starts_with(U"[!") || pattern.starts_with(U"[^");
  const std::size_t first = is_negated ? 2 : 1;
  const std::size_t close = pattern.front() == '[' ? pattern.find(']', first + 1) : pattern.npos;
  if (close == pattern.npos) return pattern.front() == '?' || pattern.front() == character ? 1 : 0;
  bool is_member = false;
  for (std::size_t index = first; index < close; ++index) {
    const char32_t lowest = pattern[index];
    if (index + 2 < close && pattern[index + 1] == '-') index += 2;
    is_member = is_member || (lowest <= character && character <= pattern[index]);
  }
  return is_member != is_negated ? close + 1 : 0;
}

/// After a mismatch, only the latest `*` needs to take more.
bool matches_name(std::u32string_view pattern, std::u32string_view name) {
  if (name.starts_with('.') && !pattern.starts_with('.')) return false;
  std::size_t after_star = pattern.npos;
  std::size_t star_end = 0;
  std::size_t place = 0;
  for (std::size_t index = 0; index < name.size();) {
    if (pattern.substr(place).starts_with('*')) {
      after_star = ++place;
      star_end = index;
    } else if (const std::size_t length = match_character(pattern.substr(place), name[index])) {
      place += length;
      ++index;
    } else if (after_star == pattern.npos) {
      return false;
    } else {
      place = after_star;
      index = ++star_end;
    }
  }
  return pattern.find_first_not_of('*', place) == pattern.npos;
}

std::vector<fs::path> entries_matching(const fs::path& folder, const fs::path& path,
                                       std::string_view pattern) {
  std::vector<fs::path> found;
  std::error_code failure;
  for (fs::directory_iterator entry(folder / path, failure); !failure && entry != fs::end(entry);
       entry.increment(failure)) {
    const fs::path name = entry->path().filename();
    if (matches_name(characters_of(pattern), characters_of(name.string()))) found.push_back(path / name);
  }
  return found;
}

/// Adds the path, and all that lies below it.
void add_descendants(const fs::path& folder, const fs::path& path, std::set<fs::path>& found) {
  found.insert(path);
  for (std::vector<fs::path> open{path}; !open.empty();) {
    const std::vector<fs::path> entries = entries_matching(folder, open.back(), "*");
    open.pop_back();
    for (const fs::path& entry : entries) {
      std::error_code failure;
      if (found.insert(entry).second && fs::is_directory(fs::symlink_status(folder / entry, failure)))
        open.push_back(entry);
    }
  }
}

}  // namespace

std::vector<std::string> find_files(const fs::path& folder, std::string_view pattern) {
  const fs::path base = folder.empty() ? "." : folder;
  std::set<fs::path> paths{""};
  for (const fs::path& part : fs::path(pattern)) {
    std::set<fs::path> next;
    for (const fs::path& path : paths) {
      if (part == "**") {
        add_descendants(base, path, next);
      } else if (part.string().find_first_of("*?[") == std::string::npos) {
        next.insert(path / part);
      } else {
        for (const fs::path& entry : entries_matching(base, path, part.string())) next.insert(entry);
      }
    }
    paths = std::move(next);
  }
  std::vector<std::string> files;
  for (const fs::path& path : paths) {
    std::error_code failure;
    if (fs::is_regular_file(base / path, failure)) files.push_back(path.generic_string());
  }
  return files;
}

}  // namespace agw::workbench
