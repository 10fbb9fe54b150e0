// Reads JSON. The library that parses it is seen only by json_view.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace agw::detail::protocol {

inline constexpr std::size_t most_json_depth = 256;

/// The text is no JSON, or a value is not of the type that was asked for.
struct JsonError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A value in a document, which it keeps alive. It may be absent, and then so are all its members.
class JsonView {
 public:
  JsonView() = default;
  /// Half a surrogate pair becomes U+FFFD, which is as long in UTF-16. Throws JsonError.
  static JsonView parse(std::string text);

  /// The name must outlive the result, which quotes it in its errors.
  JsonView operator[](const char* name) const;

  bool is_present() const { return value_ != nullptr; }
  /// Also true if it is absent.
  bool is_null() const;
  bool is_object() const;
  bool is_string() const;
  bool is_true() const;
  std::optional<std::int64_t> as_integer() const;
  /// None, unless it is an array.
  std::vector<JsonView> elements() const;
  /// Whether it is an array with this string in it.
  bool lists(std::string_view text) const;

  /// As JSON.
  std::string spelling() const;

  // These throw JsonError for a value of another type.

  const std::string& string() const;
  std::size_t count() const;
  std::vector<JsonView> array() const;

 private:
  JsonView(std::shared_ptr<const void> value, const char* name) : value_(std::move(value)), name_(name) {}
  [[noreturn]] void refuse(std::string_view wanted) const;

  std::shared_ptr<const void> value_;
  const char* name_ = "params";
};

}  // namespace agw::detail::protocol
