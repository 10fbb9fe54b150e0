// Looks up the start symbols of a grammar's tables.
#include <algorithm>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

SymbolId Tables::find_start(std::string_view symbol) const {
  const auto found =
      std::ranges::find_if(starts, [&](SymbolId start) { return symbols[start].name == symbol; });
  return found == starts.end() ? SymbolId() : *found;
}

std::vector<std::string> Tables::start_names() const {
  std::vector<std::string> names;
  for (const SymbolId start : starts) names.push_back(symbols[start].name);
  return names;
}

std::size_t Tables::number_of_start(SymbolId start) const {
  return static_cast<std::size_t>(std::ranges::find(starts, start) - starts.begin());
}

}  // namespace agw::detail
