// The base of the C++ class of a declared type: asking which constructor made a value, and visiting it.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <type_traits>
#include <typeinfo>
#include <utility>

#include "agw/view.hpp"

namespace agw::detail {

/// The constructors of a type, as declared.
template <class... Constructors>
struct ConstructorList {
  template <class Constructor>
  static constexpr std::uint32_t tag_of() {
    static_assert(std::disjunction_v<std::is_same<Constructor, Constructors>...>,
                  "this is not a constructor of the value's type");
    constexpr bool matches[] = {std::is_same_v<Constructor, Constructors>...};
    std::uint32_t tag = 0;
    while (!matches[tag]) ++tag;
    return tag;
  }

  template <class Visitor>
  static decltype(auto) visit(const Value& value, Visitor& visitor) {
    using Result = std::common_type_t<std::invoke_result_t<Visitor&, Constructors>...>;
    using Arm = Result (*)(const Value&, Visitor&);
    static constexpr Arm arms[] = {arm<Result, Constructors, Visitor>...};
    return arms[value.tag()](value, visitor);
  }

 private:
  template <class Result, class Constructor, class Visitor>
  static Result arm(const Value& value, Visitor& visitor) {
    return visitor(Constructor(value));
  }
};

template <class... Functions>
struct Overloads : Functions... {
  using Functions::operator()...;
};

/// `Type::Constructors` is a ConstructorList of the structs nested in `Type`.
template <class Type>
class Variant : public Data {
 public:
  using Data::Data;

  template <class Constructor>
  bool is() const {
    constexpr std::uint32_t wanted = Type::Constructors::template tag_of<Constructor>();
    return tag() == wanted;
  }

  /// Throws std::bad_cast if another constructor made the value.
  template <class Constructor>
  Constructor as() const {
    if (!is<Constructor>()) throw std::bad_cast();
    return Constructor(to_value(*this));
  }

  /// Calls the function that best takes the value's constructor. Between them they must take every one.
  template <class... Functions>
  auto visit(Functions&&... functions) const {
    if constexpr (sizeof...(Functions) == 1) {
      return Type::Constructors::visit(*this, functions...);
    } else {
      Overloads<std::decay_t<Functions>...> overloads{std::forward<Functions>(functions)...};
      return Type::Constructors::visit(*this, overloads);
    }
  }
};

/// Where a field lies in a value, given where each constructor has it.
inline std::size_t by_tag(const Value& value, std::initializer_list<std::size_t> positions) {
  return positions.begin()[value.tag()];
}

}  // namespace agw::detail
