#include "runtime/platform/disk/places.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>

namespace agw::detail {

std::string path_of_this_program() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

std::string folder_for_temporary_files() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

std::string make_private_folder(const std::string& prefix, std::error_code& failure) {
  std::string path = prefix + "XXXXXX";
  failure.assign(mkdtemp(path.data()) == nullptr ? errno : 0, std::generic_category());
  return path;
}

}  // namespace agw::detail
