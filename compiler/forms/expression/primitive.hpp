// The runtime's operations on values, as the two back ends see them.
#pragma once

#include <cstdint>
#include <string_view>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {

/// The interpreter calls `apply`, and generated code calls `agw::name`. They are the same function.
struct Primitive {
  /// `first` is the type of the first operand. A bool comes back as a Value.
  using Apply = Value (*)(const Value* operands, const TypeTable& types, TypeId first);

  std::string_view name;
  std::uint32_t arity = 0;  ///< Every operand is passed as a Value.
  Apply apply = nullptr;
  bool returns_bool = false;  ///< The C++ function returns `bool`, not a Value.
  bool takes_type = false;    ///< The C++ function is called as `name(types, type_of_operand, operand)`.
  bool consumes = false;      ///< The C++ function takes its operands by value, and can reuse their memory.
  bool total = false;         ///< It never throws Failure.
  bool associative = false;   ///< Exactly so, which rules out floats.
  bool commutative = false;
};

/// Throws std::logic_error if there is none of that name.
const Primitive& primitive(std::string_view name);

}  // namespace agw::compiler
