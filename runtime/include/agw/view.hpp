// The base of the typed views, and what all of them can do: convert, compare and print.
#pragma once

#include <concepts>
#include <iosfwd>
#include <string_view>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"

namespace agw {

/// A view is a Value and nothing more; its C++ type stands for the type in the grammar.
class View : public Value {
 public:
  /// Trusts that the value has the right type. Takes no other view, so that types cannot be mixed by mistake.
  template <std::same_as<Value> Untyped>
  explicit View(Untyped value) : Value(std::move(value)) {}
};

/// The base of a declared type. `tag()` is the position of the constructor, and `member(i)` is a field.
class Data : public View {
 public:
  using View::View;
};

/// `T` is a view, `bool`, `double` or Value itself.
template <class T>
T from_value(Value value) {
  if constexpr (std::same_as<T, bool>) {
    return value.as_bool();
  } else if constexpr (std::same_as<T, double>) {
    return value.as_float();
  } else {
    return T(std::move(value));
  }
}

inline Value to_value(Value view) {
  return view;
}
Value to_value(std::same_as<bool> auto truth) {
  return Value::boolean(truth);
}
Value to_value(std::floating_point auto number) {
  return Value::floating(static_cast<double>(number));
}

/// A C++ value that converts to the view `T`, as `7` does to Int.
template <class Plain, class T>
concept PlainFor = !std::derived_from<Plain, Value> && std::convertible_to<const Plain&, T>;

template <std::derived_from<View> T, PlainFor<T> Plain>
bool operator==(const T& view, const Plain& plain) {
  return detail::equal(view, T(plain));
}

template <std::derived_from<View> T, PlainFor<T> Plain>
std::strong_ordering operator<=>(const T& view, const Plain& plain) {
  return detail::compare(view, T(plain)) <=> 0;
}

namespace detail {

std::ostream& stream_text(std::ostream& out, std::string_view text);

/// For the `<<` of a declared type.
std::ostream& stream_literal(std::ostream& out, const TypeTable& types, TypeId type, const Value& value);

}  // namespace detail

}  // namespace agw
