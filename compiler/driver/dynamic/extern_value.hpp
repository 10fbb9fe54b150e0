// How the library holds a value of an `extern type`.
//
// A generated parser fixes one C++ type for each extern type, so an `Extern<T>` trusts that what it is
// compared with is another. Here nothing fixes it, and a user may give two. So the C++ types are compared
// first.
#pragma once

#include <cstdint>
#include <string>
#include <typeindex>
#include <utility>

#include "agw/detail/value/payload.hpp"

namespace agw::compiler {

class ExternValue final : public detail::Opaque {
 public:
  explicit ExternValue(Value given) : given_(std::move(given)) {}

  /// The `Extern<T>` that the user gave.
  const Value& given() const { return given_; }

  int compare(const Opaque& other) const override {
    const Opaque& left = content();
    const Opaque& right = static_cast<const ExternValue&>(other).content();
    if (typeid(left) == typeid(right)) return left.compare(right);
    return std::type_index(typeid(left)) < std::type_index(typeid(right)) ? -1 : 1;
  }
  std::uint64_t hash() const override { return content().hash(); }
  std::string describe() const override { return content().describe(); }
  std::size_t footprint() const override { return sizeof(*this); }

 private:
  const Opaque& content() const { return detail::opaque_content(given_); }

  Value given_;
};

}  // namespace agw::compiler
