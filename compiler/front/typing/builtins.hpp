// The table of the forms of every operator and built-in function.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/front/typing/type_lattice.hpp"

namespace agw::compiler::typing {

/// The types that occur in the table. T, K and V are variables.
enum class Slot : std::uint8_t {
  integer,
  rational,
  floating,
  boolean,
  string,
  nothing,
  t,
  k,
  v,
  optional_integer,
  optional_v,
  list_of_integer,
  list_of_rational,
  list_of_floating,
  list_of_boolean,
  list_of_string,
  list_of_t,
  list_of_k,
  list_of_v,
  list_of_entries,
  set_of_t,
  map,
};

TypeId type_of(TypeLattice& types, Slot slot);

struct Form {
  enum Trait : unsigned {
    folded = 1,   ///< It spells a literal, such as `-1` or `rat(1, 3)`, and is computed at once on constants.
    swapped = 2,  ///< The primitive takes the two operands in the other order.
    lookup = 4,   ///< The key must suit the collection: widening that instead would copy it every time.
    sets_too = 8,  ///< A set can stand for the list of its elements.
    reads_outside =
        16,  ///< It reads the input or a file, so it is no primitive but an expression of its own.
  };

  std::string_view name;
  std::vector<Slot> parameters;
  Slot result;
  std::string_view primitive;  ///< Empty where the result is the operand.
  unsigned traits = 0;
};

/// The forms of one name are in order, the narrowest first.
const std::vector<Form>& builtin_forms();

}  // namespace agw::compiler::typing
