#include "workbench/python/native/file_record.hpp"

namespace agw::python {
namespace {

class ReplayedFiles final : public FileProvider {
 public:
  explicit ReplayedFiles(FileRecord record) : record_(std::move(record)) {}

  bool exists(const std::string& path) const override {
    return record_.contains(path) && record_.at(path).exists;
  }

  std::string read(const std::string& path) const override {
    if (record_.contains(path) && record_.at(path).bytes) return *record_.at(path).bytes;
    throw FileError("cannot read `" + path + "`: the pickle does not hold it");
  }

  std::vector<std::string> names_in(const std::string& folder) const override {
    return record_.contains(folder) ? record_.at(folder).names : std::vector<std::string>();
  }

  std::string identity(const std::string& path) const override {
    return record_.contains(path) ? record_.at(path).identity.value_or(path) : path;
  }

 private:
  FileRecord record_;
};

}  // namespace

bool RecordingFiles::exists(const std::string& path) const {
  const bool answer = beneath_->exists(path);
  const std::lock_guard lock(mutex_);
  return record_[path].exists = answer;
}

std::string RecordingFiles::read(const std::string& path) const {
  std::string bytes = beneath_->read(path);
  const std::lock_guard lock(mutex_);
  record_[path].bytes = bytes;
  return bytes;
}

std::vector<std::string> RecordingFiles::names_in(const std::string& folder) const {
  std::vector<std::string> names = beneath_->names_in(folder);
  const std::lock_guard lock(mutex_);
  record_[folder].names = names;
  return names;
}

std::string RecordingFiles::identity(const std::string& path) const {
  std::string answer = beneath_->identity(path);
  const std::lock_guard lock(mutex_);
  record_[path].identity = answer;
  return answer;
}

FileRecord RecordingFiles::record() const {
  const std::lock_guard lock(mutex_);
  return record_;
}

std::shared_ptr<const FileProvider> replayed_files(FileRecord record) {
  return std::make_shared<ReplayedFiles>(std::move(record));
}

}  // namespace agw::python
