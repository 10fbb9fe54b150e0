// When each attribute is computed: during the parse, in one of the two passes after it, or on demand.
#pragma once

#include <cstdint>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "compiler/source/namespace.hpp"
#include "runtime/engine/tables/late_tables.hpp"

namespace agw::compiler {

template <class T>
using BySlot = IdVector<SymbolId, std::vector<T>>;

struct Phases {
  BySlot<Phase> of;
  BySlot<bool> must_be_late;  ///< By its declaration or its equations, and not by the compiler's choice.
  BySlot<bool>
      delayable;  ///< Early, though the parse does not need it. Declared `late`, it would split no readings.
  BySlot<bool> reads_node;  ///< Directly or not. Such an attribute is computed only if something demands it.
  bool any_late = false;
};

}  // namespace agw::compiler
