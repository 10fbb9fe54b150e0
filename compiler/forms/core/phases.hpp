// When each attribute is computed: during the parse, or in one of the two passes over the forest.
#pragma once

#include <cstdint>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {

/// `conditions` is the first pass, which computes what late conditions need. `rest` is the second.
enum class Phase : std::uint8_t { early, conditions, rest };

template <class T>
using BySlot = IdVector<SymbolId, std::vector<T>>;

struct Phases {
  BySlot<Phase> of;
  BySlot<bool> must_be_late;  ///< By its declaration or its equations, and not by the compiler's choice.
  BySlot<bool>
      delayable;  ///< Early, though the parse does not need it. Declared `late`, it would split no readings.
  bool any_late = false;
};

}  // namespace agw::compiler
