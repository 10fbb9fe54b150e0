// Parses on all engines at once, and insists that they agree.
#pragma once

#include <deque>

#include "tests/support/engines.hpp"

namespace agw::test {

class AllEngines {
 public:
  /// Throws, with the diagnostics, if the grammar has errors.
  explicit AllEngines(const std::string& grammar);

  /// The default engine's result. Throws if another differs in anything but the statistics. Engines do
  /// different amounts of work, so the first result that reaches a limit is given as it is.
  Parse parse(const std::string& input, const ParseOptions& options = {}, std::size_t trees = 0);

 private:
  std::deque<GrammarParser> parsers_;
};

}  // namespace agw::test
