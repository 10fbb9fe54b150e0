// Turns the start symbol's readings into those of an outcome.
#pragma once

#include "agw/detail/parse/outcome.hpp"
#include "runtime/engine/derive/span.hpp"

namespace agw::detail {

/// Their nodes become the roots of `forest`, if there is one. The outcome must have its `start`.
inline void accept_readings(const Tables& tables, std::vector<Reading> readings, Forest* forest,
                            Outcome& outcome) {
  for (Reading& reading : readings) {
    // What the root inherits follows these, and is no part of a reading.
    reading.values.resize(tables.symbols[outcome.start].attributes.size());
    outcome.readings.push_back(std::move(reading.values));
    if (forest != nullptr) forest->roots.push_back(reading.node);
  }
}

}  // namespace agw::detail
