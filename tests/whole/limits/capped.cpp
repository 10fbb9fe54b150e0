#include "tests/whole/limits/capped.hpp"

#include <stdexcept>

namespace agw::test {

RunResult run_capped(const std::string& script, const ScratchFolder& folder) {
  return run_script("ulimit -v 6000000 -t 120 || exit 99\n" + script, {.folder = folder.path()});
}

std::uint64_t published(const std::string& first_cell) {
  for (const std::string& line : lines_of(file_text("docs/limits.md"))) {
    if (!line.starts_with("| " + first_cell)) continue;
    std::string cell = line.substr(line.find(" | ") + 3);
    std::erase(cell, ',');
    return std::stoull(cell);
  }
  throw std::runtime_error("docs/limits.md has no row for " + first_cell);
}

}  // namespace agw::test
