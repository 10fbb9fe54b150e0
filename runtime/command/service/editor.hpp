// What a language service can ask of the editor, and tell it unasked.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "runtime/command/service/answers.hpp"

namespace agw::detail::service {

/// Only `post` may be called from a thread other than the one that calls the service.
///
/// A path is absolute, except that a text with no file has its URI for a path, as in `untitled:1`.
class Editor {
 public:
  virtual ~Editor() = default;

  /// In the order in which they were opened.
  virtual std::vector<std::string> open_paths() const = 0;

  /// The folders of the workspace. There may be none.
  virtual std::vector<std::string> folders() const = 0;

  /// The unsaved text if the file is open under any of its paths, and otherwise the saved one, without a
  /// byte-order mark. Line ends and accents are as they were written. Null if it cannot be read.
  /// The string never changes, and an open file gives the same pointer until it is edited.
  virtual std::shared_ptr<const std::string> read(const std::string& path) = 0;

  /// Replaces the files whose change on the disk, appearance or removal leads to `Service::update`.
  virtual void watch(const std::vector<std::string>& paths) = 0;

  /// Replaces all the diagnostics of all files. Equal ones are shown once.
  virtual void show(DiagnosticsByFile diagnostics) = 0;

  /// For an error that has no place in a file.
  virtual void tell(const std::string& message) = 0;

  /// Has the service's thread run `task`, after the `update` for any edit that has arrived before it.
  virtual void post(std::function<void()> task) = 0;
};

}  // namespace agw::detail::service
