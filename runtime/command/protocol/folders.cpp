#include "runtime/command/protocol/folders.hpp"

#include <algorithm>

#include "runtime/command/protocol/uri.hpp"

namespace agw::detail::protocol {

void Folders::start(const JsonView& params) {
  for (const JsonView& folder : params["workspaceFolders"].elements()) add(folder["uri"]);
  if (paths_.empty()) add(params["rootUri"]);
}

void Folders::change(const JsonView& params) {
  for (const JsonView& folder : params["event"]["removed"].elements()) {
    if (folder["uri"].is_string()) std::erase(paths_, path_of_uri(folder["uri"].string()));
  }
  for (const JsonView& folder : params["event"]["added"].elements()) add(folder["uri"]);
}

void Folders::add(const JsonView& uri) {
  if (!uri.is_string()) return;
  const std::string path = path_of_uri(uri.string());
  if (path.starts_with('/') && std::ranges::count(paths_, path) == 0) paths_.push_back(path);
}

}  // namespace agw::detail::protocol
