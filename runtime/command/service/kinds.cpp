#include "runtime/command/service/kinds.hpp"

#include <string>

#include "runtime/base/text/unicode.hpp"

namespace agw::detail::service {
namespace {

template <class Kind>
std::optional<Kind> kind_named(std::string_view name, std::span<const std::string_view> names, Kind first) {
  const std::string wanted = to_lower(name);
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (to_lower(names[index]) == wanted) return static_cast<Kind>(static_cast<std::size_t>(first) + index);
  }
  return std::nullopt;
}

}  // namespace

std::span<const std::string_view> symbol_kind_names() {
  static constexpr std::string_view names[] = {
      "file",       "module",      "namespace", "package",   "class",        "method",   "property",
      "field",      "constructor", "enum",      "interface", "function",     "variable", "constant",
      "string",     "number",      "boolean",   "array",     "object",       "key",      "null",
      "enumMember", "struct",      "event",     "operator",  "typeParameter"};
  return names;
}

std::span<const std::string_view> colour_kind_names() {
  static constexpr std::string_view names[] = {
      "namespace", "type",     "class",      "enum",   "interface", "struct",   "typeParameter", "parameter",
      "variable",  "property", "enumMember", "event",  "function",  "method",   "macro",         "keyword",
      "modifier",  "comment",  "string",     "number", "regexp",    "operator", "decorator"};
  return names;
}

std::optional<SymbolKind> symbol_kind_named(std::string_view name) {
  return kind_named(name, symbol_kind_names(), SymbolKind::file);
}

std::optional<ColourKind> colour_kind_named(std::string_view name) {
  return kind_named(name, colour_kind_names(), ColourKind::namespace_);
}

}  // namespace agw::detail::service
