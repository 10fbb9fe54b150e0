// Visits the parts of a value in the order in which they are printed, without recursion.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>
#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/iterators.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/strings.hpp"
#include "agw/detail/value/types.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/number/big_integers.hpp"
#include "runtime/value/print/spelling.hpp"

namespace agw::detail {

/// Neither JSON nor the language has a word for infinity, so it is written as a number that overflows.
inline void write_finite_form(std::string& out, double number) {
  if (std::isinf(number)) {
    out += number < 0 ? "-1e999" : "1e999";
  } else {
    write_float(out, number);
  }
}

/// The parts of a value are its members or elements. Those of a map are its keys and values in turn.
inline std::size_t part_count(const Type& type, const Value& value) {
  switch (type.kind) {
    case TypeKind::list:
    case TypeKind::set:
      return collection_size(value);
    case TypeKind::map:
      return 2 * collection_size(value);
    case TypeKind::tuple:
    case TypeKind::option:
    case TypeKind::data:
      return value.member_count();
    default:
      return 0;
  }
}

/// A value whose opening has been written, and whose parts are being visited.
struct OpenValue {
  const Type* type;
  const Value* value;
  std::size_t next = 0;
  heap::ListCursor list{*value};
  heap::TreeCursor tree{*value};

  const Value& next_part() {
    if (type->kind == TypeKind::list) return *list.seek(next);
    if (type->kind == TypeKind::set) return *tree.seek(next);
    if (type->kind == TypeKind::map) return tree.seek(next / 2)[next % 2];
    return value->member(next);
  }
};

/// Calls `notation.open` and `notation.close` for each value, and between them `notation.begin_part` before
/// each of its parts. That returns false if it has written the part itself. The walk stops early once
/// `notation.size()`, the length of the text, has reached `enough`.
template <class Notation>
void walk_value(Notation notation, const TypeTable& types, TypeId root_type, const Value& root,
                std::size_t enough = SIZE_MAX) {
  std::vector<OpenValue> open_values;
  const auto open = [&](const Type& type, const Value& value) {
    notation.open(type, value);
    if (part_count(type, value) == 0) {
      notation.close(type, value);
    } else {
      open_values.push_back({&type, &value});
    }
  };

  open(types[root_type], root);
  while (!open_values.empty() && notation.size() < enough) {
    // A value that holds one part many times is far longer as text than in memory.
    heap::require_room(notation.size(), "printed values");
    tick();
    OpenValue& parent = open_values.back();
    if (parent.next == part_count(*parent.type, *parent.value)) {
      notation.close(*parent.type, *parent.value);
      open_values.pop_back();
      continue;
    }
    const Value& part = parent.next_part();
    const std::size_t index = parent.next++;
    if (notation.begin_part(*parent.type, *parent.value, index, part))
      open(types[spelling::part_type(*parent.type, parent.value->tag(), index)], part);
  }
}

}  // namespace agw::detail
