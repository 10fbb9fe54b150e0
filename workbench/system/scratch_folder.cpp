#include "workbench/system/scratch_folder.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "runtime/command/report/status.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {

ScratchFolder::ScratchFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const std::filesystem::path parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  path_ = std::filesystem::absolute(parent) / "agw-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) {
    throw CommandError(
        fmt::format("cannot make a temporary folder in `{}`: {}", parent.string(), std::strerror(errno)),
        "set TMPDIR to a folder that can be written");
  }
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
  replace_file(path(name), bytes);
  return path(name);
}

}  // namespace agw::workbench
