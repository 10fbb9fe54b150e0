// Turns a document's URI into a path, and back.
#pragma once

#include <string>
#include <string_view>

namespace agw::detail::protocol {

/// The absolute path of a `file:` URI on this machine. Any other URI is its own path.
std::string path_of_uri(std::string_view uri);

/// The path must be absolute.
std::string uri_of_path(std::string_view path);

}  // namespace agw::detail::protocol
