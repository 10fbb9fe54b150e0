// The kinds of symbols, colours and completions that editors know.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace agw::detail::service {

// clang-format off
enum class SymbolKind {
  file = 1, module, namespace_, package, class_, method, property, field, constructor, enum_, interface,
  function, variable, constant, string, number, boolean, array, object, key, null, enum_member, struct_,
  event, operator_, type_parameter,
};

enum class ColourKind {
  namespace_, type, class_, enum_, interface, struct_, type_parameter, parameter, variable, property,
  enum_member, event, function, method, macro, keyword, modifier, comment, string, number, regexp, operator_,
  decorator,
};

enum class CompletionKind {
  text = 1, method, function, constructor, field, variable, class_, interface, module, property, unit, value,
  enum_, keyword, snippet, colour, file, reference, folder, enum_member, constant, struct_, event, operator_,
  type_parameter,
};
// clang-format on

/// In the order of the enumerators, as `enumMember` and `typeParameter`.
std::span<const std::string_view> symbol_kind_names();
std::span<const std::string_view> colour_kind_names();

/// The case of the letters does not matter.
std::optional<SymbolKind> symbol_kind_named(std::string_view name);
std::optional<ColourKind> colour_kind_named(std::string_view name);

}  // namespace agw::detail::service
