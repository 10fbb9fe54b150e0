// The C++ types of `int`, `rat` and `string` attributes. A `bool` is a bool, and a `float` is a double.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "agw/view.hpp"

namespace agw {

template <class T>
concept BuiltInInteger = std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= sizeof(std::uint64_t);

template <class T>
concept BuiltInNumber = BuiltInInteger<T> || std::floating_point<T>;

/// What Int and Rat share.
class ExactNumber : public View {
 public:
  using View::View;

  /// Throws std::range_error if the number is too large for `T`, or if it is a fraction and `T` an integer.
  /// A floating type gets the nearest double.
  template <BuiltInNumber T>
  T to() const {
    using Bounds = std::numeric_limits<T>;
    if constexpr (std::floating_point<T>) {
      return static_cast<T>(to_double(Bounds::max()));
    } else {
      return static_cast<T>(to_bits(Bounds::min(), Bounds::max()));
    }
  }

  template <BuiltInNumber T>
  explicit operator T() const {
    return to<T>();
  }

  /// `7`, or `53/4`.
  std::string str() const;

 protected:
  template <BuiltInInteger T>
  static Value of_built_in(T number) {
    if constexpr (std::signed_integral<T>) {
      return Value::integer(number);
    } else {
      return of_unsigned(number);
    }
  }

 private:
  static Value of_unsigned(std::uint64_t number);
  double to_double(long double highest) const;
  /// In two's complement.
  std::uint64_t to_bits(std::int64_t lowest, std::uint64_t highest) const;
};

class Int : public ExactNumber {
 public:
  using ExactNumber::ExactNumber;
  Int() : Int(0) {}
  /// By reference, or Clang 14 would let it hide the inherited constructor from Value.
  Int(const BuiltInInteger auto& number) : ExactNumber(of_built_in(number)) {}
};

class Rat : public ExactNumber {
 public:
  using ExactNumber::ExactNumber;
  Rat() : Rat(0) {}
  Rat(const BuiltInInteger auto& number) : ExactNumber(of_built_in(number)) {}
  Rat(const Int& number) : ExactNumber(to_value(number)) {}
  /// Throws std::domain_error if the denominator is 0.
  Rat(const Int& numerator, const Int& denominator);

  Int numerator() const;
  Int denominator() const;
};

class String : public View {
 public:
  using View::View;
  String() : String("") {}
  AGW_INLINE String(std::string_view text) : View(Value::string(text)) {}
  AGW_INLINE String(const char* text) : String(std::string_view(text)) {}
  String(const std::string& text) : String(std::string_view(text)) {}

  /// In characters, as `len` gives it.
  std::size_t size() const;
  bool empty() const { return is_short_string() && short_string().empty(); }

  /// The bytes, in UTF-8.
  std::string str() const { return detail::to_std_string(*this); }
  operator std::string() const { return str(); }
};

std::ostream& operator<<(std::ostream& out, const ExactNumber& number);
/// Prints the text itself, with no quotes.
std::ostream& operator<<(std::ostream& out, const String& string);

namespace detail {

// A part of a larger value prints as its literal.
void stream_part(std::ostream& out, bool truth);
void stream_part(std::ostream& out, double number);
void stream_part(std::ostream& out, const String& string);
void stream_part(std::ostream& out, const auto& view) {
  out << view;
}

}  // namespace detail

}  // namespace agw
