#include "runtime/command/protocol/uri.hpp"

#include <fmt/core.h>

#include <charconv>

#include "runtime/base/text/unicode.hpp"

namespace agw::detail::protocol {
namespace {

/// A `%` that starts no escape stands for itself.
std::string without_percent_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const char* const digits = text.data() + offset + 1;
    unsigned char byte = 0;
    if (text[offset] == '%' && offset + 2 < text.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      plain += static_cast<char>(byte);
      offset += 2;
    } else {
      plain += text[offset];
    }
  }
  return plain;
}

}  // namespace

std::string path_of_uri(std::string_view uri) {
  const std::string lower = to_lower(uri.substr(0, 17));
  for (const std::string_view start : {"file://localhost/", "file:///", "file:/"}) {
    if (!lower.starts_with(start) || (start == "file:/" && lower.starts_with("file://"))) continue;
    std::string path = without_percent_escapes(uri.substr(start.size() - 1));
    if (path.find('\0') == path.npos) return path;
  }
  return std::string(uri);
}

std::string uri_of_path(std::string_view path) {
  constexpr std::string_view unreserved =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
  std::string uri = "file://";
  for (const char byte : path) {
    if (unreserved.find(byte) != unreserved.npos) {
      uri += byte;
    } else {
      uri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return uri;
}

}  // namespace agw::detail::protocol
