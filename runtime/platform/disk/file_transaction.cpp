#include "runtime/platform/disk/file_transaction.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include "runtime/platform/descriptor.hpp"

namespace agw::detail {
namespace {

namespace fs = std::filesystem;

void require_success(bool succeeded, const OutputFile& file) {
  const int failure = errno;
  if (!succeeded) throw WriteFailure(failure, file.path);
}

/// Gives an open file the owner and permissions of `target`, if that exists. Returns 0 or an `errno`.
int inherit_permissions(int descriptor, const std::string& target, FileMode mode) {
  struct stat old {};
  if (stat(target.c_str(), &old) != 0) return 0;
  // Only root may give a file away, and some file systems have neither owners nor permissions.
  const auto outcome = [](int result) {
    return result == 0 || errno == EPERM || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
  };
  if (const int failure = outcome(fchown(descriptor, old.st_uid, old.st_gid))) return failure;

  mode_t permissions = old.st_mode & 0777;
  if (mode == FileMode::executable && (permissions & S_IXUSR) == 0) permissions |= (permissions & 0444) >> 2;
  return outcome(fchmod(descriptor, permissions));
}

}  // namespace

FileTransaction::~FileTransaction() {
  for (const Step& step : steps_) {
    if (!step.is_placed) unlink(step.fresh.c_str());
    if (step.old.empty()) {
      if (step.is_placed && !finished_) unlink(step.target.c_str());
    } else if (finished_ || std::rename(step.old.c_str(), step.target.c_str()) == 0) {
      unlink(step.old.c_str());
    }
  }
  for (; !finished_ && !folders_.empty(); folders_.pop_back()) rmdir(folders_.back().c_str());
}

void FileTransaction::prepare(const OutputFile& file, const std::string& target) {
  make_folders(target, file);
  const std::string fresh = unused_name_beside(target);
  const mode_t permissions = file.mode == FileMode::executable ? 0777 : 0666;
  const int descriptor = open(fresh.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
  require_success(descriptor >= 0, file);
  steps_.push_back({&file, target, fresh});

  int failure = inherit_permissions(descriptor, target, file.mode);
  if (failure == 0) failure = write_all(descriptor, file.bytes);
  if (close(descriptor) != 0 && failure == 0) failure = errno;
  if (failure != 0) throw WriteFailure(failure, file.path);
}

void FileTransaction::finish() {
  for (Step& step : steps_) {
    // Nothing can fail after the last rename, so the file that it replaces need not be kept.
    if (&step != &steps_.back() && access(step.target.c_str(), F_OK) == 0) keep_old(step);
    require_success(std::rename(step.fresh.c_str(), step.target.c_str()) == 0, *step.file);
    step.is_placed = true;
  }
  finished_ = true;
}

std::string FileTransaction::unused_name_beside(const std::string& target) {
  for (std::error_code failure;;) {
    const fs::path name = fs::path(target).parent_path() / fmt::format(".agw-{}-{}.tmp", getpid(), names_++);
    if (!fs::exists(fs::symlink_status(name, failure))) return name;
  }
}

void FileTransaction::make_folders(const std::string& target, const OutputFile& file) {
  fs::path partial;
  for (const fs::path& part : fs::path(target).parent_path()) {
    partial /= part;
    if (access(partial.c_str(), F_OK) == 0) continue;
    if (mkdir(partial.c_str(), 0777) == 0) {
      folders_.push_back(partial);
    } else {
      require_success(errno == EEXIST, file);
    }
  }
}

/// A hard link is best, since the target then never goes missing. But not every file system has them, and a
/// link to another user's file may be impossible to remove. In those cases the file is renamed.
void FileTransaction::keep_old(Step& step) {
  const std::string old = unused_name_beside(step.target);
  struct stat status {};
  const bool is_ours = stat(step.target.c_str(), &status) == 0 && status.st_uid == geteuid();
  require_success((is_ours && link(step.target.c_str(), old.c_str()) == 0) ||
                      std::rename(step.target.c_str(), old.c_str()) == 0,
                  *step.file);
  step.old = old;
}

}  // namespace agw::detail
