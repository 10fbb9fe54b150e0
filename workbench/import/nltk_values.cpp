#include "workbench/import/nltk_values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/source/wording.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::foreign::nltk {

const Value* Value::find(const std::string& name) const {
  const auto found = std::ranges::find(features, name, &Feature::name);
  return found == features.end() ? nullptr : &found->value;
}

std::string value_notation(const Value& value) {
  if (value.kind == Value::Kind::variable) return fmt::format("Var({})", literal_name(value.text));
  if (value.kind == Value::Kind::term) return value.text;
  return fmt::format("Structure({})", features_notation(value.features));
}

std::string features_notation(const std::vector<Feature>& features) {
  std::string text;
  for (const auto& [name, value] : features) {
    extend(text, ", ", fmt::format("{}: {}", literal_name(name), value_notation(value)));
  }
  return fmt::format("{{{}}}", text.empty() ? ":" : text);
}

std::string sorted_notation(const Value& value) {
  if (value.kind != Value::Kind::structure) return value_notation(value);
  std::vector<std::string> parts;
  parts.reserve(value.features.size());
  for (const auto& [name, part] : value.features) parts.push_back(literal_name(name) + sorted_notation(part));
  std::ranges::sort(parts);
  std::string text = "[";
  for (const std::string& part : parts) text += part;
  return text + ']';
}

bool may_coincide(const Value& first, const Value& second) {
  if (first.kind == Value::Kind::variable || second.kind == Value::Kind::variable) return true;
  if (first.kind != second.kind) return false;
  if (first.kind == Value::Kind::term) {
    return first.is_computed || second.is_computed || first.text == second.text;
  }
  return first.features.size() == second.features.size() &&
         std::ranges::all_of(first.features, [&](const Feature& feature) {
           const Value* other = second.find(feature.name);
           return other != nullptr && may_coincide(feature.value, *other);
         });
}

}  // namespace agw::workbench::foreign::nltk
