#include "runtime/command/protocol/json_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

namespace agw::detail::protocol {
namespace {

const nlohmann::json& json_at(const std::shared_ptr<const void>& value) {
  static const nlohmann::json absent;
  return value ? *static_cast<const nlohmann::json*>(value.get()) : absent;
}

/// Whether the text starts with a `\u` escape of one of the 1024 codes from `first` on.
bool starts_with_surrogate(std::string_view text, unsigned first) {
  unsigned code = 0;
  if (text.size() < 6 || !text.starts_with("\\u")) return false;
  std::from_chars(text.data() + 2, text.data() + 6, code, 16);
  return code - first < 0x400;
}

/// Bounds the depth, and replaces the lone surrogates that an editor's text can hold but the parser refuses.
void prepare_json(std::string& text) {
  constexpr unsigned high = 0xD800;
  constexpr unsigned low = 0xDC00;
  std::size_t depth = 0;
  bool is_quoted = false;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const char byte = text[offset];
    if (byte == '"') {
      is_quoted = !is_quoted;
    } else if (byte == '\\') {
      const std::string_view rest = std::string_view(text).substr(offset);
      if (starts_with_surrogate(rest, high) && starts_with_surrogate(rest.substr(6), low)) {
        offset += 6;
      } else if (starts_with_surrogate(rest, high) || starts_with_surrogate(rest, low)) {
        text.replace(offset + 2, 4, "fffd");
      }
      ++offset;
    } else if (!is_quoted && (byte == '[' || byte == '{')) {
      if (++depth > most_json_depth)
        throw JsonError(fmt::format("the text is nested more than {} levels deep", most_json_depth));
    } else if (!is_quoted && (byte == ']' || byte == '}') && depth > 0) {
      --depth;
    }
  }
}

}  // namespace

JsonView JsonView::parse(std::string text) {
  prepare_json(text);
  try {
    return {std::make_shared<const nlohmann::json>(nlohmann::json::parse(text)), "message"};
  } catch (const nlohmann::json::parse_error& error) {
    throw JsonError(fmt::format("the text is not JSON, from byte {} on", error.byte));
  } catch (const nlohmann::json::exception&) {
    throw JsonError("the text has a number that is too large");
  }
}

JsonView JsonView::operator[](const char* name) const {
  const nlohmann::json& object = json_at(value_);
  const auto member = object.find(name);
  if (member == object.end()) return {nullptr, name};
  return {std::shared_ptr<const void>(value_, &*member), name};
}

bool JsonView::is_null() const {
  return json_at(value_).is_null();
}

bool JsonView::is_object() const {
  return json_at(value_).is_object();
}

bool JsonView::is_string() const {
  return json_at(value_).is_string();
}

bool JsonView::is_true() const {
  return json_at(value_).is_boolean() && json_at(value_).get<bool>();
}

std::optional<std::int64_t> JsonView::as_integer() const {
  if (!json_at(value_).is_number_integer()) return std::nullopt;
  return json_at(value_).get<std::int64_t>();
}

std::vector<JsonView> JsonView::elements() const {
  std::vector<JsonView> views;
  if (!json_at(value_).is_array()) return views;
  for (const nlohmann::json& element : json_at(value_))
    views.push_back({std::shared_ptr<const void>(value_, &element), name_});
  return views;
}

bool JsonView::lists(std::string_view text) const {
  return std::ranges::any_of(elements(),
                             [&](const JsonView& one) { return one.is_string() && one.string() == text; });
}

std::string JsonView::spelling() const {
  return json_at(value_).dump();
}

const std::string& JsonView::string() const {
  if (!is_string()) refuse("a string");
  return json_at(value_).get_ref<const std::string&>();
}

std::size_t JsonView::count() const {
  const std::optional<std::int64_t> number = as_integer();
  if (!number || *number < 0) refuse("a whole number from 0 up");
  return static_cast<std::size_t>(*number);
}

std::vector<JsonView> JsonView::array() const {
  if (!json_at(value_).is_array()) refuse("an array");
  return elements();
}

void JsonView::refuse(std::string_view wanted) const {
  throw JsonError(fmt::format("`{}` must be {}", name_, wanted));
}

}  // namespace agw::detail::protocol
