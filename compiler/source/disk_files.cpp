// The provider that reads the disk. The compiler touches the file system nowhere else.
#include <algorithm>
#include <filesystem>

#include "agw/files.hpp"
#include "runtime/platform/file.hpp"

namespace agw {
namespace {

class DiskFiles final : public FileProvider {
 public:
  bool exists(const std::string& path) const override {
    std::error_code error;
    return std::filesystem::status(path, error).type() != std::filesystem::file_type::not_found;
  }

  std::string read(const std::string& path) const override {
    detail::FileContents contents = detail::read_file(path);
    if (contents.error) throw FileError(*contents.error);
    return std::move(contents.bytes);
  }

  std::vector<std::string> names_in(const std::string& folder) const override {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != end(entry); entry.increment(error)) {
      names.push_back(entry->path().filename().string());
    }
    std::sort(names.begin(), names.end());
    return names;
  }

  /// Links are followed. The leading `.` makes the result absolute even for a file that is not saved yet.
  std::string identity(const std::string& path) const override {
    std::error_code error;
    const auto canonical = std::filesystem::weakly_canonical(std::filesystem::path(".") / path, error);
    return error ? path : canonical.string();
  }
};

}  // namespace

std::shared_ptr<const FileProvider> disk_files() {
  return std::make_shared<DiskFiles>();
}

}  // namespace agw
