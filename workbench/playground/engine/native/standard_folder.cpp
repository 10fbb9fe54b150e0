#include "workbench/playground/engine/native/standard_folder.hpp"

#include <filesystem>
#include <fstream>

#include "agw/files.hpp"
#include "workbench/system/installation.hpp"

namespace agw::workbench {

Installation find_installation() {
  return {.stdlib = "/stdlib"};
}

namespace playground {
namespace {

void unpack_folder(const std::filesystem::path& from, const std::filesystem::path& to) {
  std::filesystem::create_directory(to);
  for (const std::string& name : standard_library().names_in(from)) {
    if (name.ends_with(".ag")) {
      std::ofstream(to / name, std::ios::binary) << standard_library().read(from / name);
    } else {
      unpack_folder(from / name, to / name);
    }
  }
}

}  // namespace

void unpack_standard_library() {
  unpack_folder(standard_library_folder, find_installation().stdlib);
}

}  // namespace playground
}  // namespace agw::workbench
