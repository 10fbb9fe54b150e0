// What the compiler asked about a grammar's files, and the answers. A pickle holds them in place of the
// files.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "agw/files.hpp"

namespace agw::python {

struct FileAnswers {
  bool exists = false;
  std::optional<std::string> identity;
  std::optional<std::string> bytes;
  std::vector<std::string> names;  ///< In a folder.
};

/// By path.
using FileRecord = std::map<std::string, FileAnswers>;

class RecordingFiles final : public FileProvider {
 public:
  explicit RecordingFiles(std::shared_ptr<const FileProvider> beneath) : beneath_(std::move(beneath)) {}

  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;
  std::string identity(const std::string& path) const override;

  FileRecord record() const;

 private:
  std::shared_ptr<const FileProvider> beneath_;
  mutable std::mutex mutex_;
  mutable FileRecord record_;
};

/// Gives the recorded answers again, wherever it runs. No other file exists.
std::shared_ptr<const FileProvider> replayed_files(FileRecord record);

}  // namespace agw::python
