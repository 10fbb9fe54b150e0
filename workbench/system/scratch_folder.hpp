// A private temporary folder, which is removed with all that it holds when its object is destroyed.
#pragma once

#include <string>
#include <string_view>

namespace agw::workbench {

/// Made in $TMPDIR, or in /tmp. Failures throw CommandError.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  /// The folder's absolute path.
  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const { return path_ + '/' + std::string(name); }

  /// Writes a file, with the folders that its name needs, and gives its path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

}  // namespace agw::workbench
