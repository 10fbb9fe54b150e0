// Replaces several files so that either all of them change, or none does.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace agw::detail {

enum class FileMode { text, executable };

struct OutputFile {
  std::string path;
  std::string_view bytes;
  FileMode mode = FileMode::text;
};

struct WriteFailure : std::system_error {
  WriteFailure(int number, std::string file)
      : std::system_error(number, std::generic_category()), path(std::move(file)) {}

  std::string path;  ///< The `path` of the OutputFile that could not be written.
};

/// Every file is first written in full beside its target, and only then are they all renamed into place.
/// Unless `finish` succeeds, the destructor undoes every step. Failures throw WriteFailure.
class FileTransaction {
 public:
  FileTransaction() = default;
  FileTransaction(const FileTransaction&) = delete;
  FileTransaction& operator=(const FileTransaction&) = delete;
  ~FileTransaction();

  /// `target` is the absolute path that the file's own path leads to, through any links. Missing folders are
  /// made. If the target exists, its owner and permissions are kept. `file` must outlive the transaction.
  void prepare(const OutputFile& file, const std::string& target);

  void finish();

 private:
  struct Step {
    const OutputFile* file;
    std::string target;
    std::string fresh;  ///< The temporary file that holds the new bytes.
    std::string old;    ///< A second name for the file that is replaced, so that it can be put back.
    bool is_placed = false;
  };

  std::string unused_name_beside(const std::string& target);
  void make_folders(const std::string& target, const OutputFile& file);
  void keep_old(Step& step);

  std::vector<Step> steps_;
  std::vector<std::string> folders_;  ///< The folders that this made, outermost first.
  std::size_t names_ = 0;
  bool finished_ = false;
};

}  // namespace agw::detail
