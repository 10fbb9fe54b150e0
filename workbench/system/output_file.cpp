#include "workbench/system/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <set>
#include <vector>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/file.hpp"
#include "runtime/platform/interrupt.hpp"

namespace agw::workbench {
namespace {

namespace fs = std::filesystem;

CommandError cannot_write(const std::string& path, std::string_view cause, std::string remedy = {}) {
  return CommandError(fmt::format("cannot write `{}`: {}", path, cause), std::move(remedy));
}

void require(bool succeeded, const OutputFile& file) {
  if (!succeeded) throw cannot_write(file.path, std::strerror(errno));
}

bool is_up_to_date(const OutputFile& file) {
  std::error_code failure;
  if (fs::file_size(file.path, failure) != file.bytes.size()) return false;
  if (file.mode == FileMode::executable && access(file.path.c_str(), X_OK) != 0) return false;
  const FileContents present = read_file(file.path);
  return !present.error && present.bytes == file.bytes;
}

/// The file that the path leads to, through any links, though it may not be there yet.
fs::path target_of(const OutputFile& file) {
  constexpr int most_links = 40;
  std::error_code failure;
  fs::path target = fs::absolute(file.path, failure);
  for (int links = 0; !failure; ++links) {
    if (links == most_links) throw cannot_write(file.path, std::strerror(ELOOP));
    target = fs::weakly_canonical(target, failure);
    std::error_code no_link;
    const fs::path next = fs::read_symlink(target, no_link);
    if (no_link) break;
    target = target.parent_path() / next;
  }
  if (failure) throw cannot_write(file.path, failure.message());
  if (!target.has_filename() || fs::is_directory(target, failure))
    throw cannot_write(file.path, "it is a folder", "choose another name");
  return target;
}

/// Gives 0 or an `errno`.
int inherit_permissions(int descriptor, const fs::path& target, FileMode mode) {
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

/// Every file is first written in full beside its target, and only then are they renamed into place. Unless
/// that is finished, the destructor undoes every step.
class Transaction {
 public:
  Transaction() = default;
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  ~Transaction() {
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

  void prepare(const OutputFile& file, const fs::path& target) {
    make_folder(target.parent_path(), file);
    const fs::path fresh = unused_name(target);
    const mode_t permissions = file.mode == FileMode::executable ? 0777 : 0666;
    const int descriptor = open(fresh.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
    require(descriptor >= 0, file);
    steps_.push_back({&file, target, fresh});

    int failure = inherit_permissions(descriptor, target, file.mode);
    if (failure == 0) failure = write_all(descriptor, file.bytes);
    if (close(descriptor) != 0 && failure == 0) failure = errno;
    if (failure != 0) throw cannot_write(file.path, std::strerror(failure));
  }

  void finish() {
    for (Step& step : steps_) {
      // Nothing can fail after the last.
      if (&step != &steps_.back() && access(step.target.c_str(), F_OK) == 0) keep_old(step);
      require(std::rename(step.fresh.c_str(), step.target.c_str()) == 0, *step.file);
      step.is_placed = true;
    }
    finished_ = true;
  }

 private:
  struct Step {
    const OutputFile* file;
    fs::path target;
    fs::path fresh;
    fs::path old;  ///< A second name for what the target held.
    bool is_placed = false;
  };

  fs::path unused_name(const fs::path& target) {
    for (std::error_code failure;;) {
      fs::path name = target.parent_path() / fmt::format(".agw-{}-{}.tmp", getpid(), names_++);
      if (!fs::exists(fs::symlink_status(name, failure))) return name;
    }
  }

  void make_folder(const fs::path& folder, const OutputFile& file) {
    fs::path partial;
    for (const fs::path& part : folder) {
      partial /= part;
      if (access(partial.c_str(), F_OK) == 0) continue;
      if (mkdir(partial.c_str(), 0777) == 0) {
        folders_.push_back(partial);
      } else {
        require(errno == EEXIST, file);
      }
    }
  }

  /// With a link the target never goes missing, but not every file system has links, and one to another
  /// user's file may be impossible to remove.
  void keep_old(Step& step) {
    const fs::path old = unused_name(step.target);
    struct stat status {};
    const bool is_ours = stat(step.target.c_str(), &status) == 0 && status.st_uid == geteuid();
    require((is_ours && link(step.target.c_str(), old.c_str()) == 0) ||
                std::rename(step.target.c_str(), old.c_str()) == 0,
            *step.file);
    step.old = old;
  }

  std::vector<Step> steps_;
  std::vector<fs::path> folders_;  ///< That were made, outermost first.
  std::size_t names_ = 0;
  bool finished_ = false;
};

}  // namespace

void check_replaceable(const std::string& path, const OutputKind& kind, const Sources& sources, bool force) {
  std::error_code failure;
  const fs::file_status status = fs::status(path, failure);
  if (!fs::exists(status)) return;

  const std::string elsewhere = "choose another name";
  if (fs::is_directory(status)) throw cannot_write(path, "it is a folder", elsewhere);
  if (!fs::is_regular_file(status)) throw cannot_write(path, "it is not a regular file", elsewhere);
  for (std::size_t file = 0; file < sources.size(); ++file) {
    if (fs::equivalent(path, sources[FileId(file)].path, failure)) {
      throw cannot_write(path, "it is a source of the grammar", elsewhere);
    }
  }
  if (force) return;

  const FileContents present = read_file(path);
  if (!present.error && (present.bytes.empty() || kind.recognises(present.bytes))) return;
  throw CommandError(fmt::format("`{}` exists, and is not {}", path, kind.description),
                     elsewhere + ", or overwrite it with `--force`");
}

void replace_files(std::span<const OutputFile> files) {
  const DeferredInterrupt interrupt;
  Transaction transaction;
  std::set<fs::path> targets;
  for (const OutputFile& file : files) {
    const fs::path target = target_of(file);
    if (!targets.insert(target).second)
      throw cannot_write(file.path, "two of the outputs have this name", "choose another name");
    if (!is_up_to_date(file)) transaction.prepare(file, target);
    if (DeferredInterrupt::caught()) throw cannot_write(file.path, "the command was interrupted");
  }
  transaction.finish();
}

void replace_file(const std::string& path, std::string_view bytes, FileMode mode) {
  const OutputFile file{path, bytes, mode};
  replace_files({&file, 1});
}

}  // namespace agw::workbench
