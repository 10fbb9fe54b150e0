#include "compiler/system/installation.hpp"

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "agw_build_settings.hpp"

namespace agw::compiler {

Installation find_installation() {
  namespace fs = std::filesystem;
  Installation found{.stdlib = built::stdlib,
                     .headers = built::headers,
                     .runtime_library = built::runtime_library,
                     .compiler = built::compiler,
                     .flags = split_words(built::flags),
                     .dependencies = {std::begin(built::dependencies), std::end(built::dependencies)}};

  std::error_code failure;
  const fs::path programs = fs::read_symlink("/proc/self/exe", failure).parent_path();
  const auto beside = [&](const char* relative) { return (programs / relative).lexically_normal().string(); };
  if (!failure && fs::exists(beside(installed::headers), failure)) {
    found.stdlib = beside(installed::stdlib);
    found.headers = beside(installed::headers);
    found.runtime_library = beside(installed::runtime_library);
  }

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

}  // namespace agw::compiler
