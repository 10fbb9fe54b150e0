// Hands what a run has found to an outcome.
#pragma once

#include "agw/detail/parse/outcome.hpp"
#include "runtime/parse/recognition.hpp"

namespace agw::detail {

/// Makes the nodes of the run's readings the roots of `forest`, in which the run has recorded.
inline void root_readings(Recognition& run, Forest& forest) {
  if (run.forest) forest = std::move(*std::exchange(run.forest, nullptr));
  for (const Reading& reading : run.readings) forest.roots.push_back(reading.node);
}

/// Gives the start symbol's attributes for each reading. The outcome must have its `start`, and gets the
/// reports and the nodes.
inline std::vector<std::vector<Value>> take_readings(const Tables& tables, Recognition run,
                                                     Outcome& outcome) {
  std::vector<std::vector<Value>> readings;
  for (Reading& reading : run.readings) {
    // What the root inherits follows these, and is no part of a reading.
    reading.values.resize(tables.symbols[outcome.start].attributes.size());
    readings.push_back(std::move(reading.values));
  }
  outcome.reports = std::move(run.reports);
  outcome.nodes = std::move(run.nodes);
  if (!run.trees.empty()) outcome.trees = std::make_shared<std::vector<AttributedTree>>(std::move(run.trees));
  return readings;
}

}  // namespace agw::detail
