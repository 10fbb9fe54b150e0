// `agw new`: a copy of the starter project, under the user's name.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <filesystem>

#include "compiler/back/cpp/names.hpp"
#include "compiler/front/syntax/reserved_words.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/file.hpp"
#include "runtime/platform/shell_word.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/system/installation.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view starter_name = "starter";
constexpr const char* starter_files[] = {"starter.ag", "sentences.txt", "main.cpp", "CMakeLists.txt",
                                         "README.md"};

/// CMake has a target or a file of this name in every build folder.
bool is_taken_in_starter(std::string_view name) {
  constexpr std::string_view taken[] = {
      "all",        "clean",      "depend",        "help",     "install",    "preinstall",    "package",
      "test",       "edit_cache", "rebuild_cache", "Makefile", "CMakeFiles", "Testing",       "ALL_BUILD",
      "ZERO_CHECK", "RUN_TESTS",  "agw_generated", "INSTALL",  "PACKAGE",    "package_source"};
  return std::ranges::count(taken, name) > 0;
}

/// One word that can name a grammar, a C++ namespace and a CMake target, as near to the folder's name as may
/// be.
std::string project_name(const fs::path& folder) {
  const fs::path whole = fs::absolute(folder).lexically_normal();
  const std::string given = (whole.has_filename() ? whole : whole.parent_path()).filename();
  if (!is_ascii(given)) return "language";

  std::string name = emit::namespace_identifier(given);
  if (name.ends_with('_')) return name + "parser";
  return syntax::is_reserved_word(name) || is_taken_in_starter(name) ? name + "_parser" : name;
}

std::string renamed(std::string text, const std::string& name) {
  for (std::size_t at = text.find(starter_name); at != text.npos;
       at = text.find(starter_name, at + name.size()))
    text.replace(at, starter_name.size(), name);
  return text;
}

void require_vacant(const std::string& folder) {
  std::error_code failure;
  if (!fs::exists(fs::symlink_status(folder, failure))) return;
  if (!fs::is_directory(folder, failure))
    throw CommandError(fmt::format("`{}` exists, and is not a folder", folder), "choose another name");
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, failure)) {
    if (entry.path().filename() != ".git")
      throw CommandError(fmt::format("the folder `{}` is not empty", folder), "choose another name");
  }
  if (failure) throw CommandError(fmt::format("cannot read `{}`: {}", folder, failure.message()));
}

std::string first_steps(const std::string& folder, const std::string& name, const std::string& prefix) {
  return fmt::format(R"(Started the project `{1}`. To try it:

  cd {0}
  agw test {1}.ag sentences.txt
  cmake -S . -B build -DCMAKE_BUILD_TYPE=Release -DCMAKE_PREFIX_PATH={2}
  cmake --build build
  build/{1} '2 tea at 3, 1 scone at 2.50'
)",
                     shell_word(folder.starts_with('-') ? "./" + folder : folder), name, shell_word(prefix));
}

}  // namespace

Status new_command(CommandLine line, Arguments arguments) {
  std::optional<std::string> folder;
  take_one_operand(line, folder);
  line.footer = "NAME is a folder that is new or empty. Its last part names the grammar and the program.";
  if (!line.read(arguments)) return Status::fine;
  if (!folder || folder->empty()) throw CommandError("the project has no name", "try `agw new shop`");

  require_vacant(*folder);
  const Installation installation = find_installation();
  const std::string name = project_name(*folder);
  std::vector<OutputFile> files{{fs::path(*folder) / ".gitignore", "/build/\n"}};
  std::deque<std::string> texts;
  for (const char* file : starter_files) {
    FileContents contents = read_file(fs::path(installation.samples) / starter_name / file);
    if (contents.error)
      throw CommandError(*contents.error, "the starter project is missing: install agw again");
    texts.push_back(renamed(std::move(contents.bytes), name));
    files.push_back({fs::path(*folder) / renamed(file, name), texts.back()});
  }
  replace_files(files);
  print_results(first_steps(*folder, name, installation.prefix));
  return Status::fine;
}

}  // namespace agw::workbench
