// The folders of the client's workspace.
#pragma once

#include <string>
#include <vector>

#include "runtime/command/protocol/json_view.hpp"

namespace agw::detail::protocol {

/// Whatever is malformed, or is not on this machine, is left out.
class Folders {
 public:
  /// These take the parameters of `initialize`, and of `workspace/didChangeWorkspaceFolders`.
  void start(const JsonView& params);
  void change(const JsonView& params);

  const std::vector<std::string>& paths() const { return paths_; }

 private:
  void add(const JsonView& uri);

  std::vector<std::string> paths_;
};

}  // namespace agw::detail::protocol
