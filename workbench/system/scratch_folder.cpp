#include "workbench/system/scratch_folder.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "runtime/command/report/status.hpp"
#include "runtime/platform/disk/places.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {

ScratchFolder::ScratchFolder() {
  const std::string parent = folder_for_temporary_files();
  std::error_code failure;
  path_ = make_private_folder(std::filesystem::absolute(parent) / "agw-", failure);
  if (failure) {
    throw CommandError(fmt::format("cannot make a temporary folder in `{}`: {}", parent, failure.message()),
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
