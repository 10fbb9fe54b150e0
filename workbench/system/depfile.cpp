#include "workbench/system/depfile.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "runtime/command/report/status.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {
namespace {

/// One spelling, however the file was named. Links stay, since a build system compares names, but `..` after
/// one must be followed.
std::string absolute_name(const std::string& path) {
  std::filesystem::path name;
  for (const std::filesystem::path& part : std::filesystem::absolute(path)) {
    std::error_code failure;
    if (part == ".." && std::filesystem::is_symlink(name, failure)) name = std::filesystem::canonical(name);
    if (part != ".") name = part == ".." ? name.parent_path() : name / part;
  }
  return name;
}

/// `path` is how the user knows the file.
std::string spelled_for_make(const std::string& name, const std::string& path) {
  std::string spelled;
  std::size_t backslashes = 0;
  for (const char character : name) {
    if (character == '\n' || character == '\r') {
      throw CommandError(fmt::format("a depfile cannot name `{}`, whose path holds a line end", path),
                         "rename it, or leave out `--depfile`");
    }
    if (character == ' ' || character == '\t') spelled.append(backslashes, '\\');
    if (std::string_view(" \t#:|").find(character) != std::string_view::npos) spelled += '\\';
    if (character == '$') spelled += '$';
    spelled += character;
    backslashes = character == '\\' ? backslashes + 1 : 0;
  }
  return spelled;
}

}  // namespace

std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources) {
  std::string rule;
  for (const std::string& target : targets)
    rule += (rule.empty() ? "" : " ") + spelled_for_make(target, target);
  rule += ':';

  // Make stops at a source that has been removed, unless the source has a rule of its own.
  std::string empty_rules;
  for (const std::string& source : sources) {
    const std::string name = spelled_for_make(absolute_name(source), source);
    rule += " \\\n  " + name;
    empty_rules += name + ":\n";
  }
  return rule + '\n' + empty_rules;
}

}  // namespace agw::workbench
