#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/dynamic_value.hpp"
#include "compiler/driver/dynamic/extern_value.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/value/print/json.hpp"

namespace agw {
namespace {

bool is_held_as_record(DynamicValue::Kind kind) {
  using Kind = DynamicValue::Kind;
  return kind == Kind::tuple || kind == Kind::option || kind == Kind::data;
}

}  // namespace

void DynamicValue::require(bool is_suitable, std::string_view complaint) const {
  if (!is_suitable) throw TypeError(fmt::format("agw: a value of the type `{}` {}", type_.name(), complaint));
}

std::size_t DynamicValue::size() const {
  if (is_held_as_record(kind())) return value_.member_count();
  require(kind() == Kind::list || kind() == Kind::set || kind() == Kind::map, "has no elements");
  return detail::collection_size(value_);
}

DynamicValue DynamicValue::operator[](std::size_t position) const {
  require(kind() == Kind::list || is_held_as_record(kind()), "has no elements by position");
  if (position >= size()) {
    throw std::out_of_range(fmt::format("agw: there is no element {} in this `{}`, which has {}", position,
                                        type_.name(), compiler::counted(size(), "element")));
  }
  if (kind() == Kind::list) return type_.argument(0).wrap(detail::list_element(value_, position));
  const DynamicType member =
      kind() == Kind::data ? type_.field_type(value_.tag(), position) : type_.argument(position);
  return member.wrap(value_.member(position));
}

std::vector<DynamicValue> DynamicValue::elements() const {
  require(kind() != Kind::map, "has entries, not elements");
  const std::size_t count = size();
  std::vector<DynamicValue> elements;
  elements.reserve(count);
  if (kind() == Kind::list) {
    for (const Value& element : detail::ListElements(value_))
      elements.emplace_back(type_.argument(0), element);
  } else if (kind() == Kind::set) {
    for (const Value& element : detail::SetElements(value_))
      elements.emplace_back(type_.argument(0), element);
  } else {
    for (std::size_t position = 0; position < count; ++position) elements.push_back((*this)[position]);
  }
  return elements;
}

std::vector<std::pair<DynamicValue, DynamicValue>> DynamicValue::entries() const {
  require(kind() == Kind::map, "cannot be read as a map");
  std::vector<std::pair<DynamicValue, DynamicValue>> entries;
  for (const auto& [key, value] : detail::MapEntries(value_))
    entries.emplace_back(type_.argument(0).wrap(key), type_.argument(1).wrap(value));
  return entries;
}

std::optional<DynamicValue> DynamicValue::find_key(const DynamicValue& key) const {
  const Value* found = detail::map_find(value_, key.value_);
  if (found == nullptr) return std::nullopt;
  return type_.argument(1).wrap(*found);
}

std::string DynamicValue::constructor() const {
  require(kind() == Kind::data, "has no constructor");
  return type_.entry().constructors[value_.tag()].name;
}

std::vector<std::string> DynamicValue::field_names() const {
  require(kind() == Kind::data, "has no named fields");
  std::vector<std::string> names;
  for (const detail::FieldType& field : type_.entry().constructors[value_.tag()].members)
    names.push_back(field.name);
  return names;
}

DynamicValue DynamicValue::operator[](std::string_view field) const {
  const std::vector<std::string> names = field_names();
  const auto found = std::find(names.begin(), names.end(), field);
  if (found == names.end())
    throw std::out_of_range(compiler::no_such_name('`' + constructor() + '`', "field", field, names));
  return (*this)[static_cast<std::size_t>(found - names.begin())];
}

const Value& DynamicValue::extern_content() const {
  require(kind() == Kind::external, "cannot be read as an agw::Extern");
  return static_cast<const compiler::ExternValue&>(detail::opaque_content(value_)).given();
}

std::string DynamicValue::literal() const {
  std::string text;
  detail::write_literal(text, *type_.table_, type_.id_, value_);
  return text;
}

std::string DynamicValue::json() const {
  std::string text;
  detail::JsonWriter writer(text);
  detail::write_json(writer, *type_.table_, type_.id_, value_);
  return text;
}

bool operator==(const DynamicValue& left, const DynamicValue& right) {
  return left.type_ == right.type_ && left.value_ == right.value_;
}

std::strong_ordering operator<=>(const DynamicValue& left, const DynamicValue& right) {
  if (left.type_ != right.type_) left.require(false, "has no order with a `" + right.type_.name() + '`');
  return left.value_ <=> right.value_;
}

std::ostream& operator<<(std::ostream& out, const DynamicValue& value) {
  return out << (value.kind() == DynamicValue::Kind::string ? value.as<std::string>() : value.literal());
}

}  // namespace agw
