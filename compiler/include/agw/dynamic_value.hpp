// A value that knows its type, and its conversions to and from C++ values.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "agw/dynamic_type.hpp"
#include "agw/extern.hpp"
#include "agw/scalars.hpp"

namespace agw {

/// Immutable, cheap to copy, and valid without its result, parser or grammar. What does not suit its type
/// throws TypeError, and asking for a part that is not there throws std::out_of_range.
class DynamicValue {
 public:
  using Kind = DynamicType::Kind;

  /// Trusts that the value has the type. `DynamicType::make` is the checked way to get one.
  DynamicValue(DynamicType type, Value value) : type_(std::move(type)), value_(std::move(value)) {}

  const DynamicType& type() const { return type_; }
  Kind kind() const { return type_.kind(); }
  const Value& untyped() const { return value_; }

  /// As any type that `DynamicType::make` takes and that owns its contents, such as `long` or
  /// `std::map<std::string, std::optional<double>>`. A number that does not fit throws std::range_error.
  template <class Plain>
  Plain as() const;

  /// Of a list, a set or a tuple. Also the fields of a declared type, and the content of an option if any.
  std::vector<DynamicValue> elements() const;
  /// Of a map, in the order of the keys.
  std::vector<std::pair<DynamicValue, DynamicValue>> entries() const;
  /// The number of elements or entries.
  std::size_t size() const;
  /// One of `elements()`, of anything but a set.
  DynamicValue operator[](std::size_t position) const;

  /// Of a declared type: the name of the constructor, the names of its fields, and one field.
  std::string constructor() const;
  std::vector<std::string> field_names() const;
  DynamicValue operator[](std::string_view field) const;

  /// Of a map: the value of a key, if it has that key.
  template <class Plain>
  std::optional<DynamicValue> find(const Plain& key) const {
    require(kind() == Kind::map, "has no keys");
    return find_key(type_.argument(0).make(key));
  }

  /// As a grammar spells it, which `DynamicType::from_literal` reads.
  std::string literal() const;
  /// As `agw parse --json` gives it.
  std::string json() const;
  std::uint64_t hash() const { return detail::hash(value_); }

  /// Values of different types are unequal. They have no order, so `<` throws TypeError.
  friend bool operator==(const DynamicValue& left, const DynamicValue& right);
  friend std::strong_ordering operator<=>(const DynamicValue& left, const DynamicValue& right);

 private:
  /// `complaint` follows "a value of the type `T`".
  void require(bool is_suitable, std::string_view complaint) const;
  std::optional<DynamicValue> find_key(const DynamicValue& key) const;
  /// Of an `extern type`: the `Extern<T>` that it was made from.
  const Value& extern_content() const;

  template <class Members, std::size_t... positions>
  Members as_tuple(std::index_sequence<positions...>) const {
    require(kind() == Kind::tuple && size() == sizeof...(positions), "cannot be read as this C++ tuple");
    return Members{(*this)[positions].template as<std::tuple_element_t<positions, Members>>()...};
  }

  DynamicType type_;
  Value value_;
};

/// Prints the literal, but a string on its own without quotes.
std::ostream& operator<<(std::ostream& out, const DynamicValue& value);

namespace detail {

template <class T, template <class...> class Template>
inline constexpr bool is_instance_of = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_instance_of<Template<Arguments...>, Template> = true;

template <class T>
concept PlainMap = requires {
  typename T::mapped_type;
};
template <class T>
concept PlainTuple = is_instance_of<T, std::tuple> || is_instance_of<T, std::pair>;

}  // namespace detail

template <class Plain>
Plain DynamicValue::as() const {
  const bool is_exact = kind() == Kind::integer || kind() == Kind::rational;
  if constexpr (std::same_as<Plain, DynamicValue>) {
    return *this;
  } else if constexpr (std::same_as<Plain, bool>) {
    require(kind() == Kind::boolean, "cannot be read as a bool");
    return value_.as_bool();
  } else if constexpr (BuiltInNumber<Plain>) {
    if (std::floating_point<Plain> && kind() == Kind::floating) return static_cast<Plain>(value_.as_float());
    require(is_exact, "cannot be read as this C++ number");
    return Rat(value_).to<Plain>();
  } else if constexpr (std::same_as<Plain, Int>) {
    require(kind() == Kind::integer, "cannot be read as an int");
    return Int(value_);
  } else if constexpr (std::same_as<Plain, Rat>) {
    require(is_exact, "cannot be read as a rat");
    return Rat(value_);
  } else if constexpr (std::same_as<Plain, std::string> || std::same_as<Plain, String>) {
    require(kind() == Kind::string, "cannot be read as a string");
    return String(value_);
  } else if constexpr (detail::is_instance_of<Plain, Extern>) {
    using Content = detail::heap::ExternContent<std::remove_cvref_t<decltype(*std::declval<Plain>())>>;
    require(dynamic_cast<const Content*>(&detail::opaque_content(extern_content())) != nullptr,
            "holds another C++ type");
    return Plain(extern_content());
  } else if constexpr (detail::is_instance_of<Plain, std::optional>) {
    require(kind() == Kind::option, "cannot be read as an option");
    return size() == 0 ? Plain() : Plain(std::in_place, (*this)[0].as<typename Plain::value_type>());
  } else if constexpr (detail::PlainTuple<Plain>) {
    return as_tuple<Plain>(std::make_index_sequence<std::tuple_size_v<Plain>>());
  } else if constexpr (detail::PlainMap<Plain>) {
    Plain map;
    for (const std::pair<DynamicValue, DynamicValue>& entry : entries())
      map.emplace(entry.first.as<typename Plain::key_type>(), entry.second.as<typename Plain::mapped_type>());
    return map;
  } else {
    static_assert(
        requires(Plain range) { range.insert(range.end(), *range.begin()); },
        "agw cannot read a value as this C++ type; for text, use std::string");
    require(kind() == Kind::list || kind() == Kind::set, "cannot be read as a list or a set");
    Plain range;
    for (const DynamicValue& element : elements())
      range.insert(range.end(), element.as<typename Plain::value_type>());
    return range;
  }
}

template <class Plain>
DynamicValue DynamicType::make(const Plain& plain) const {
  if constexpr (std::same_as<Plain, DynamicValue>) {
    return from_dynamic(plain);
  } else if constexpr (std::same_as<Plain, std::nullopt_t>) {
    require(kind() == Kind::option, "`none`");
    return wrap(Value::none());
  } else if constexpr (detail::is_instance_of<Plain, std::optional>) {
    require(kind() == Kind::option, "an option");
    return wrap(plain ? Value::some(argument(0).make(*plain).untyped()) : Value::none());
  } else {
    return kind() == Kind::option ? wrap(Value::some(argument(0).make(plain).untyped()))
                                  : make_present(plain);
  }
}

template <class Plain>
DynamicValue DynamicType::make_present(const Plain& plain) const {
  if constexpr (std::same_as<Plain, bool>) {
    require(kind() == Kind::boolean, "a bool");
    return wrap(Value::boolean(plain));
  } else if constexpr (BuiltInInteger<Plain> || std::same_as<Plain, Int>) {
    return from_number(Int(plain), Kind::integer);
  } else if constexpr (std::same_as<Plain, Rat>) {
    return from_number(plain, Kind::rational);
  } else if constexpr (std::floating_point<Plain>) {
    return from_double(static_cast<double>(plain));
  } else if constexpr (std::same_as<Plain, String>) {
    return from_string(plain.str());
  } else if constexpr (std::convertible_to<const Plain&, std::string_view>) {
    return from_string(plain);
  } else if constexpr (detail::is_instance_of<Plain, Extern>) {
    return from_extern(plain);
  } else if constexpr (detail::PlainTuple<Plain>) {
    require_members(std::tuple_size_v<Plain>);
    std::size_t position = 0;
    const auto make_all = [&](const auto&... members) {
      return from_elements({argument(position++).make(members)...});
    };
    return std::apply(make_all, plain);
  } else if constexpr (detail::PlainMap<Plain>) {
    require(kind() == Kind::map, "a map");
    std::vector<std::pair<DynamicValue, DynamicValue>> entries;
    for (const auto& [key, value] : plain)
      entries.emplace_back(argument(0).make(key), argument(1).make(value));
    return from_entries(entries);
  } else {
    static_assert(
        requires { std::begin(plain); }, "agw cannot make a value from this C++ type; see agw::Extern");
    require(kind() == Kind::list || kind() == Kind::set, "a list");
    std::vector<DynamicValue> elements;
    for (const auto& element : plain) elements.push_back(argument(0).make(element));
    return from_elements(elements);
  }
}

template <class... Plain>
DynamicValue DynamicType::construct(std::string_view constructor, const Plain&... fields) const {
  [[maybe_unused]] const std::uint32_t tag = find_constructor(constructor, sizeof...(fields));
  [[maybe_unused]] std::size_t position = 0;
  return construct_from(constructor, {field_type(tag, position++).make(fields)...});
}

}  // namespace agw
