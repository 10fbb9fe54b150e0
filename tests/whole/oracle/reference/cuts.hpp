// Every way in which a right side matches a span, by backtracking (section 3 of the language).
#pragma once

#include <functional>
#include <vector>

#include "tests/whole/oracle/reference/derivation.hpp"

namespace agw::oracle {

/// The readings that are known so far, of a symbol from one position to another.
using KnownReadings = std::function<const std::vector<Reading*>&(int symbol, int begin, int end)>;

void for_each_cut(const Branch& body, const Sentence& input, int begin, int end, const KnownReadings& known,
                  const std::function<void(const std::vector<Round>&)>& visit);

}  // namespace agw::oracle
