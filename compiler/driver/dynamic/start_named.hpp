// Finds a start symbol by the name that a user of the library gives.
#pragma once

#include <stdexcept>
#include <string_view>

#include "compiler/driver/dynamic/names.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::compiler {

/// Throws std::invalid_argument if there is none.
inline detail::SymbolId start_named(const detail::Tables& tables, std::string_view name) {
  if (const detail::SymbolId start = tables.find_start(name)) return start;
  throw std::invalid_argument(no_such_name("the grammar", "start symbol", name, tables.start_names()));
}

}  // namespace agw::compiler
