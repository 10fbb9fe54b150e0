#include "workbench/system/installation.hpp"

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "agw_build_settings.hpp"
#include "runtime/platform/disk/places.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {
namespace {

namespace fs = std::filesystem;

/// Where the program lies, and with it the other parts, unless they stayed in the trees of a build.
fs::path folder_of_installed_program() {
  std::error_code failure;
  fs::path folder = fs::path(path_of_this_program()).parent_path();
  if (folder.empty()) return {};
  const bool has_parts =
      fs::exists(folder / installed::headers, failure) || fs::exists(folder / installed::stdlib, failure);
  // If both are gone, an error should name the place where the user can put them back.
  return has_parts || !fs::exists(built::runtime_library, failure) ? folder : fs::path();
}

/// A library that has left the place where the build found it may still be on the linker's path.
std::string link_word(const built::Library& library) {
  std::error_code failure;
  return fs::exists(library.path, failure) ? library.path : std::string("-l") + library.name;
}

}  // namespace

Installation find_installation() {
  const fs::path programs = folder_of_installed_program();
  const auto place = [&](const char* in_build, const char* relative) {
    return programs.empty() ? std::string(in_build) : (programs / relative).lexically_normal().string();
  };
  Installation found{.prefix = place(built::prefix, installed::prefix),
                     .samples = place(built::samples, installed::samples),
                     .editors = place(built::editors, installed::editors),
                     .stdlib = place(built::stdlib, installed::stdlib),
                     .headers = place(built::headers, installed::headers),
                     .precompiled_headers = programs.empty() ? built::precompiled_headers : "",
                     .runtime_library = place(built::runtime_library, installed::runtime_library),
                     .command_library = place(built::command_library, installed::command_library),
                     .compiler = built::compiler,
                     .compiler_is_gcc = built::compiler_is_gcc,
                     .has_gold = built::has_gold,
                     .flags = split_words(built::flags),
                     .dependencies = {std::begin(built::link_flags), std::end(built::link_flags)}};
  for (const built::Library& library : built::libraries) found.dependencies.push_back(link_word(library));

  if (const char* chosen = std::getenv("AGW_STDLIB"); chosen != nullptr && *chosen != '\0')
    found.stdlib = chosen;
  return found;
}

std::vector<std::string> split_words(const std::string& text) {
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

}  // namespace agw::workbench
