#include "tests/support/run.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "runtime/platform/file.hpp"

namespace agw::test {

RunResult run(std::vector<std::string> arguments, const RunSettings& settings) {
  if (!settings.folder.empty()) arguments.insert(arguments.begin(), {"env", "--chdir", settings.folder});
  RunResult result = run_process(arguments, settings.input);
  if (result.error) throw std::runtime_error(*result.error);
  return result;
}

std::string agw_path() {
  return AGW_PROGRAM_FOLDER "/agw";
}

RunResult run_agw(std::vector<std::string> arguments, const RunSettings& settings) {
  arguments.insert(arguments.begin(), agw_path());
  return run(std::move(arguments), settings);
}

RunResult run_script(const std::string& script, const RunSettings& settings) {
  return run({"bash", "--norc", "-c", "PATH=$1:$PATH; shift\n" + script, "bash", AGW_PROGRAM_FOLDER},
             settings);
}

std::string file_text(const std::string& path) {
  FileContents contents = read_file(path);
  if (contents.error) throw std::runtime_error(*contents.error);
  return std::move(contents.bytes);
}

std::vector<std::string> files_under(const std::string& folder, std::string_view extension) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && entry.path().extension() == extension) paths.push_back(entry.path());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

}  // namespace agw::test
