// Compiles a grammar from its text, and parses with it on each of the engines that must agree.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "agw/detail/parse/engine.hpp"
#include "compiler/middle/analysis/automaton_limit.hpp"
#include "compiler/middle/lower/folding_thresholds.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "tests/support/internals.hpp"

namespace agw::test {

/// One way of parsing. No result may depend on it, apart from the statistics.
struct EngineChoice {
  std::string name;
  Machine machine = Machine::tuned;
  bool stack = false;
  compiler::FoldingThresholds folding;
  compiler::AutomatonLimit automaton;
};

/// Every engine, the default one first.
const std::vector<EngineChoice>& all_engines();

/// Those that put all their work in the chart, where items measure it.
const std::vector<EngineChoice>& chart_engines();

/// The default engine, with the compiler's size thresholds at their least and at their most. They may list
/// trees in another order.
const std::vector<EngineChoice>& threshold_engines();

/// The chart alone, on Schabes's own machine.
const EngineChoice& basic_engine();

struct Parse : Outcome {
  std::vector<std::string> values;  ///< Of each reading: its attributes as literals, with spaces between.
  std::string count;                ///< With `ParseOptions::forest`: digits, or `infinite`.
  std::vector<std::string> trees;   ///< In brackets.

  /// In the parse, or in the search for the cause of an error.
  bool reached_limit() const;
};

class GrammarParser {
 public:
  /// Throws, with the diagnostics, if the grammar has errors.
  explicit GrammarParser(const std::string& grammar, const EngineChoice& engine = all_engines().front());
  ~GrammarParser();

  Parse parse(const std::string& input, ParseOptions options = {}, std::size_t trees = 0);
  const Tables& tables() const;

  /// As `agw check` prints them.
  const std::string& warnings() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace agw::test
