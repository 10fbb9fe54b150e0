// C++ objects held by values: big ints, text buffers, and values of the user's own types.
#pragma once

#include <memory>
#include <string>

#include "agw/value.hpp"

namespace agw::detail {
namespace heap {

class Payload {
 public:
  virtual ~Payload() = default;
  /// The bytes that count as live values. It never changes.
  virtual std::size_t footprint() const { return 0; }
};

Value box(Kind kind, std::unique_ptr<const Payload> payload);

template <class T = Payload>
const T& payload_of(const Object* object) {
  return static_cast<const T&>(**static_cast<const Payload* const*>(object->data()));
}

}  // namespace heap

/// An immutable value of a user's type. Several threads may call its functions at once.
class Opaque : public heap::Payload {
 public:
  /// Negative, zero or positive. `other` has the same type.
  virtual int compare(const Opaque& other) const = 0;
  virtual std::uint64_t hash() const = 0;
  virtual std::string describe() const = 0;
};

inline Value opaque_value(std::unique_ptr<const Opaque> content) {
  return heap::box(heap::Kind::opaque, std::move(content));
}

inline const Opaque& opaque_content(const Value& value) {
  return heap::payload_of<Opaque>(value.object());
}

}  // namespace agw::detail
