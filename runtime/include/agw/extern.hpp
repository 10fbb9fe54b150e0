// The C++ type of an `extern type`'s values.
#pragma once

#include <functional>
#include <sstream>

#include "agw/detail/value/payload.hpp"
#include "agw/view.hpp"

namespace agw {

template <class T>
concept Streamable = requires(std::ostream& out, const T& content) {
  out << content;
};

template <class T>
concept HasHashMember = requires(const T& content) {
  { content.hash() } -> std::convertible_to<std::uint64_t>;
};

namespace detail::heap {

template <class T>
class ExternContent final : public Opaque {
  static_assert(
      requires(const T& a) {
        a == a;
        a < a;
      },
      "an `extern type` needs the operators == and <");
  static_assert(
      HasHashMember<T> || requires(const T& a) { std::hash<T>()(a); },
      "an `extern type` needs a member `hash() const`, or a specialisation of std::hash");

 public:
  explicit ExternContent(T given) : content(std::move(given)) {}

  int compare(const Opaque& other) const override {
    const T& right = static_cast<const ExternContent&>(other).content;
    return content == right ? 0 : content < right ? -1 : 1;
  }

  std::uint64_t hash() const override {
    if constexpr (HasHashMember<T>) {
      return content.hash();
    } else {
      return std::hash<T>()(content);
    }
  }

  std::string describe() const override {
    if constexpr (Streamable<T>) {
      std::ostringstream text;
      text << content;
      return text.str();
    } else {
      return "<an extern type with no operator<<>";
    }
  }

  std::size_t footprint() const override { return sizeof(*this); }

  const T content;
};

}  // namespace detail::heap

/// Shares one immutable `T`. Only code that makes or reads a value needs the definition of `T`.
template <class T>
class Extern : public View {
 public:
  template <std::same_as<Value> Untyped>
  explicit Extern(Untyped value) : View(std::move(value)) {}
  template <std::same_as<T> Content>
  Extern(Content content)
      : View(detail::opaque_value(std::make_unique<detail::heap::ExternContent<T>>(std::move(content)))) {}

  const T& operator*() const {
    return static_cast<const detail::heap::ExternContent<T>&>(detail::opaque_content(*this)).content;
  }
  const T* operator->() const { return std::addressof(**this); }
};

template <class T>
std::ostream& operator<<(std::ostream& out, const Extern<T>& value) {
  static_assert(Streamable<T>, "to print a value of an `extern type`, give that type an operator<<");
  return out << *value;
}

}  // namespace agw
