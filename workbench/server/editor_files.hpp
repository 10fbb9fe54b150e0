// Gives the compiler the editor's texts, and remembers what it has asked for.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "agw/files.hpp"
#include "runtime/command/service/editor.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

/// A path always gives what it gave first, so one of these serves one analysis. It is for the service's
/// thread.
class EditorFiles final : public FileProvider {
 public:
  explicit EditorFiles(service::Editor& editor) : editor_(editor) {}

  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;
  std::string identity(const std::string& path) const override;

  /// Empty if the file cannot be read.
  std::string_view saved_text(const std::string& path) const;

  /// The paths that have been asked for, be there a file or not.
  std::vector<std::string> asked() const;
  bool was_asked(const std::string& path) const { return texts_.contains(identity(path)); }

  /// The texts that have been read, over the disk. Another thread may use it.
  std::shared_ptr<MemoryFiles> snapshot() const;

 private:
  const std::shared_ptr<const std::string>& text_of(const std::string& path) const;

  service::Editor& editor_;
  const std::shared_ptr<const FileProvider> disk_ = disk_files();
  mutable std::map<std::string, std::string> identities_;
  mutable std::map<std::string, std::shared_ptr<const std::string>>
      texts_;  ///< By identity. Null if unreadable.
};

}  // namespace agw::workbench::server
