// Converts text from another encoding to UTF-8, with the system's iconv.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace agw::detail {

class Utf8Converter {
 public:
  enum class Fault { none, invalid_byte, truncated_character };

  struct Result {
    std::string text;            ///< After a fault, the text before it.
    std::size_t bytes_read = 0;  ///< After a fault, the offset of the byte that has it.
    Fault fault = Fault::none;
  };

  /// Nothing if iconv knows no encoding by that name.
  static std::optional<Utf8Converter> from(const std::string& encoding);

  Result convert(std::string_view bytes);

 private:
  struct Close {
    void operator()(void* handle) const;
  };

  explicit Utf8Converter(void* handle) : handle_(handle) {}

  std::unique_ptr<void, Close> handle_;
};

}  // namespace agw::detail
