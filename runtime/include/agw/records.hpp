// The C++ types of tuples and options.
#pragma once

#include <optional>
#include <tuple>

#include "agw/scalars.hpp"

namespace agw {

/// Taken apart by a structured binding, or by `get<0>()`.
template <class... Ts>
class Tuple : public View {
 public:
  using View::View;
  Tuple() : Tuple(Ts()...) {}
  Tuple(const Ts&... members) : View(Value::record_of(0, to_value(members)...)) {}

  template <std::size_t index>
  auto get() const {
    return from_value<std::tuple_element_t<index, std::tuple<Ts...>>>(member(index));
  }
};

template <class T>
class Option : public View {
 public:
  Option(std::nullopt_t = std::nullopt) : View(Value::none()) {}

  template <std::same_as<Value> Untyped>
  explicit Option(Untyped value) : View(std::move(value)) {}

  template <class Content>
  requires(!std::same_as<Content, Option> && !std::same_as<Content, Value> &&
           std::convertible_to<const Content&, T>) Option(const Content& content)
      : View(Value::some(to_value(T(content)))) {}

  template <std::convertible_to<T> Content>
  Option(const std::optional<Content>& content) : Option(content ? Option(*content) : Option()) {}

  bool has_value() const { return tag() != 0; }
  explicit operator bool() const { return has_value(); }

  /// These three throw std::bad_optional_access for `none`.
  T value() const {
    if (!has_value()) throw std::bad_optional_access();
    return from_value<T>(member(0));
  }
  T operator*() const { return value(); }
  std::optional<T> operator->() const { return value(); }

  T value_or(T fallback) const { return has_value() ? value() : std::move(fallback); }
};

template <class... Ts>
std::ostream& operator<<(std::ostream& out, const Tuple<Ts...>& tuple) {
  detail::stream_text(out, "(");
  std::size_t index = 0;
  ((detail::stream_part(detail::stream_text(out, index == 0 ? "" : ", "),
                        from_value<Ts>(tuple.member(index))),
    ++index),
   ...);
  return detail::stream_text(out, ")");
}

template <class T>
std::ostream& operator<<(std::ostream& out, const Option<T>& option) {
  if (!option) return detail::stream_text(out, "none");
  detail::stream_part(detail::stream_text(out, "some("), *option);
  return detail::stream_text(out, ")");
}

}  // namespace agw

template <class... Ts>
struct std::tuple_size<agw::Tuple<Ts...>> : std::tuple_size<std::tuple<Ts...>> {};

template <std::size_t index, class... Ts>
struct std::tuple_element<index, agw::Tuple<Ts...>> : std::tuple_element<index, std::tuple<Ts...>> {};
