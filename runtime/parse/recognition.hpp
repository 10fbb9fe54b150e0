// What one run over the input finds.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "agw/detail/tree/report.hpp"
#include "runtime/engine/derive/span.hpp"
#include "runtime/engine/tree/attributed_tree.hpp"

namespace agw::detail {

/// How often a conflict stopped the stack, by LR state and token kind.
using ConflictCounts = std::map<std::pair<StackStateId, std::uint32_t>, std::uint64_t>;

struct Recognition {
  std::vector<Reading> readings;     ///< Of the start symbol over the whole input, by cost and then in order.
  Token token;                       ///< The first token that was not consumed.
  std::uint32_t position = 0;        ///< The number of that token.
  Extent previous;                   ///< The token at which a limit was reached.
  std::vector<SymbolId> expected;    ///< In place of that token. Absent stands for the end of input.
  bool fits_if_touching = false;     ///< The token would have fitted, but for the skipped text before it.
  std::optional<std::string> limit;  ///< The message of a limit that ended the run.
  Statistics statistics;
  ConflictCounts conflicts;
  bool failed_late = false;           ///< The parse left readings, and a late pass none.
  bool needs_second_run = false;      ///< The stack had a part in a failure. Only the chart can place it.
  bool dropped_goes_further = false;  ///< A chain that the scout dropped may have outlived all the others.
  bool paused = false;                ///< It has ended at `RunSettings::pause_at`.
  std::uint64_t failures = 0;         ///< Of equations, in the chart and the late passes.
  std::uint64_t work = 0;
  std::uint32_t least_cut_off = UINT32_MAX;  ///< The least cost that `cost_bound` refused.

  std::vector<RaisedReport> reports;  ///< Of the first tree.
  std::shared_ptr<Forest>
      forest;  ///< If it is there, it has the readings' nodes, and replaces the run's own.
  std::shared_ptr<TreeEvaluator> nodes;  ///< On the first tree, if that was wished for.
  std::vector<AttributedTree> trees;     ///< Of a loaded file.
};

}  // namespace agw::detail
