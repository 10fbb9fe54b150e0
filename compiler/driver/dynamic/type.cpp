#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/dynamic_value.hpp"
#include "compiler/driver/dynamic/extern_value.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/value/print/read_literal.hpp"

namespace agw {

std::string DynamicType::name() const {
  return detail::type_name(*table_, id_);
}

std::vector<DynamicType> DynamicType::arguments() const {
  std::vector<DynamicType> arguments;
  for (const detail::TypeId id : entry().arguments) arguments.emplace_back(table_, id);
  return arguments;
}

std::vector<DynamicType::Constructor> DynamicType::constructors() const {
  std::vector<Constructor> constructors;
  for (const detail::ConstructorType& constructor : entry().constructors) {
    constructors.push_back({constructor.name, {}});
    for (const detail::FieldType& field : constructor.members)
      constructors.back().fields.push_back({field.name, {table_, field.type}});
  }
  return constructors;
}

bool operator==(const DynamicType& left, const DynamicType& right) {
  if (left.table_ == right.table_) return left.id_ == right.id_;
  const bool is_declared = !left.entry().name.empty();
  return !is_declared && left.kind() == right.kind() && left.arguments() == right.arguments();
}

std::ostream& operator<<(std::ostream& out, const DynamicType& type) {
  return out << type.name();
}

DynamicValue DynamicType::wrap(Value value) const {
  return {*this, std::move(value)};
}

void DynamicType::refuse(std::string_view given) const {
  throw TypeError(fmt::format("agw: expected a value of the type `{}`, but was given {}", name(), given));
}

void DynamicType::require(bool is_suitable, std::string_view given) const {
  if (!is_suitable) refuse(given);
}

void DynamicType::require_members(std::size_t count) const {
  if (kind() != Kind::tuple || entry().arguments.size() != count)
    refuse("a tuple of " + compiler::counted(count, "member"));
}

std::uint32_t DynamicType::find_constructor(std::string_view constructor, std::size_t field_count) const {
  std::vector<std::string> known;
  for (const detail::ConstructorType& candidate : entry().constructors) {
    if (candidate.name != constructor) {
      known.push_back(candidate.name);
    } else if (candidate.members.size() == field_count) {
      return static_cast<std::uint32_t>(known.size());
    } else {
      throw TypeError(fmt::format("agw: `{}` has {}, but was given {}", constructor,
                                  compiler::counted(candidate.members.size(), "field"), field_count));
    }
  }
  throw TypeError(compiler::no_such_name('`' + name() + '`', "constructor", constructor, known));
}

DynamicType DynamicType::field_type(std::uint32_t constructor, std::size_t position) const {
  return {table_, entry().constructors[constructor].members[position].type};
}

DynamicValue DynamicType::construct_from(std::string_view constructor,
                                         const std::vector<DynamicValue>& fields) const {
  const std::uint32_t tag = find_constructor(constructor, fields.size());
  std::vector<Value> members;
  for (const DynamicValue& field : fields)
    members.push_back(field_type(tag, members.size()).from_dynamic(field).untyped());
  return wrap(members.empty() ? Value::record(tag) : Value::record(tag, members));
}

DynamicValue DynamicType::from_elements(const std::vector<DynamicValue>& elements) const {
  if (kind() == Kind::tuple) {
    require_members(elements.size());
  } else if (kind() != Kind::list && kind() != Kind::set && (kind() != Kind::option || elements.size() > 1)) {
    refuse("a list of " + compiler::counted(elements.size(), "element"));
  }

  std::vector<Value> values;
  for (const DynamicValue& element : elements)
    values.push_back(argument(kind() == Kind::tuple ? values.size() : 0).from_dynamic(element).untyped());
  if (kind() == Kind::list) return wrap(detail::list_of(values));
  if (kind() == Kind::set) return wrap(detail::set_of(values));
  if (kind() == Kind::tuple) return wrap(Value::record(0, values));
  return wrap(values.empty() ? Value::none() : Value::some(values.front()));
}

DynamicValue DynamicType::from_entries(
    const std::vector<std::pair<DynamicValue, DynamicValue>>& entries) const {
  require(kind() == Kind::map, "a map");
  std::vector<Value> keys_and_values;
  for (const auto& [key, value] : entries) {
    keys_and_values.push_back(argument(0).from_dynamic(key).untyped());
    keys_and_values.push_back(argument(1).from_dynamic(value).untyped());
  }
  return wrap(detail::map_of(keys_and_values));
}

DynamicValue DynamicType::from_literal(std::string_view literal) const {
  require(detail::find_invalid_utf8(literal) == literal.npos, "a literal that is not valid UTF-8");
  detail::LiteralResult read = detail::read_literal(*table_, id_, literal);
  if (!read.value) throw TypeError(fmt::format("agw: the literal is no `{}`: {}", name(), read.error));
  return wrap(std::move(*read.value));
}

DynamicValue DynamicType::from_dynamic(const DynamicValue& value) const {
  if (value.type() == *this) return wrap(value.untyped());
  if (kind() == Kind::option) return wrap(Value::some(argument(0).from_dynamic(value).untyped()));
  if (value.kind() == Kind::integer || value.kind() == Kind::rational)
    return from_number(value.untyped(), value.kind());
  const std::string given = value.type().name();
  refuse(fmt::format("one of the type `{}`{}", given, given == name() ? " from another grammar" : ""));
}

/// An int is a whole rat, with no conversion.
DynamicValue DynamicType::from_number(Value number, Kind given) const {
  if (kind() == Kind::floating) return wrap(detail::float_of_rat(number));
  require(kind() == given || kind() == Kind::rational, given == Kind::integer ? "an int" : "a rat");
  return wrap(std::move(number));
}

DynamicValue DynamicType::from_double(double number) const {
  require(kind() == Kind::floating, "a float");
  require(!std::isnan(number), "a NaN");
  return wrap(Value::floating(number));
}

DynamicValue DynamicType::from_string(std::string_view text) const {
  require(kind() == Kind::string, "a string");
  require(detail::find_invalid_utf8(text) == text.npos, "bytes that are not valid UTF-8");
  return wrap(Value::string(text));
}

DynamicValue DynamicType::from_extern(Value content) const {
  require(kind() == Kind::external, "an agw::Extern");
  return wrap(detail::opaque_value(std::make_unique<compiler::ExternValue>(std::move(content))));
}

}  // namespace agw
