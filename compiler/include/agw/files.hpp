// Where the compiler gets a grammar's files: from the disk, from memory, or from a provider of your own.
#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace agw {

/// Why a file cannot be read, as in "cannot read `a.ag`: permission is denied". It becomes a diagnostic.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The parts of a path are separated by `/`. Threads that compile at once may call one provider at once.
class FileProvider {
 public:
  virtual ~FileProvider() = default;

  /// Whether there is a file or a folder at the path, be it readable or not.
  virtual bool exists(const std::string& path) const = 0;

  /// The bytes as they were saved. Throws FileError.
  virtual std::string read(const std::string& path) const = 0;

  /// The names of the files and folders in a folder, sorted. They serve to suggest what a misspelt import
  /// meant. The current folder is "". By default there are none.
  virtual std::vector<std::string> names_in(const std::string& folder) const;

  /// A text that is the same for all the paths to one file, so that it is imported once. By default it is
  /// the path without its `.` and `..`.
  virtual std::string identity(const std::string& path) const;
};

std::shared_ptr<const FileProvider> disk_files();

/// Texts in memory, such as an editor's unsaved ones. They hide the files of the same paths beneath.
/// Do not change it while a thread compiles from it; a copy is independent.
class MemoryFiles final : public FileProvider {
 public:
  /// With nothing beneath, no file exists but those that are set.
  explicit MemoryFiles(std::shared_ptr<const FileProvider> beneath = nullptr);

  void set(const std::string& path, std::string text);
  /// The file beneath, if there is one, shows again.
  void remove(const std::string& path);

  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;
  std::string identity(const std::string& path) const override;

 private:
  std::vector<std::string> own_names_in(const std::string& folder) const;

  std::shared_ptr<const FileProvider> beneath_;
  std::map<std::string, std::string> texts_;  ///< By identity.
};

/// The standard library is compiled in. `std.list` has the path `<std>/list.ag`, whatever the provider is.
inline constexpr std::string_view standard_library_folder = "<std>";

/// The files in that folder.
const FileProvider& standard_library();

}  // namespace agw
