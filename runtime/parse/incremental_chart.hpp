// Drives the chart one token at a time, and takes tokens back.
//
// With no lookahead, a column depends only on the tokens before it. So every position keeps its column and
// its items, and to undo a token is to drop the last of them (Tomita 1985).
#pragma once

#include <string>
#include <vector>

#include "agw/parse_options.hpp"
#include "runtime/engine/chart/chart.hpp"
#include "runtime/parse/recognition.hpp"

namespace agw::detail {

class IncrementalChart {
 public:
  /// `log` hears of the failures at the latest token. Counts and trees need `record`.
  IncrementalChart(const Tables& tables, const Evaluator& evaluator, Context& context, FailureLog& log,
                   bool record);
  IncrementalChart(const IncrementalChart&) = delete;

  /// Comes first. Like `push` and `finish`, it may throw LimitReached.
  void begin();

  /// `next_offset` is where the token after this one is likely to begin. Changes nothing if it throws, or
  /// if it gives false because no analysis goes on.
  bool push(const Token& token, std::size_t next_offset);
  void pop();
  /// Says that the text after the last token has changed, which empty children can read.
  void outdate() { positions_.back().is_outdated = true; }
  std::size_t size() const { return positions_.size() - 1; }

  /// The terminals that some item waits for. Absent stands for the end of input.
  const std::vector<SymbolId>& expected() const { return positions_.back().expected; }

  /// The readings if the input ended at `offset`, after the late passes. `forest` gets their nodes.
  Recognition finish(std::size_t offset, const ParseOptions& options, Forest& forest);

  std::string describe(const LimitReached& limit) const { return budget_.describe(limit); }

 private:
  /// What a column assumes about the token after it, which has not been fed yet. The default passes every
  /// guard.
  struct Next {
    std::size_t offset = 0;
    Surroundings surroundings;
  };
  struct ForestSize {
    std::size_t nodes = 0;
    std::size_t derivations = 0;
    std::size_t values = 0;
  };
  struct Position {
    Token token;  ///< The one that ends here.
    KeptColumn kept;
    std::vector<SymbolId> expected;
    std::vector<Reading> sentences;
    ForestSize forest_before;
    /// Earlier columns whose empty readings may have been given nodes after `forest_before`.
    std::vector<Column*> visited;
    bool is_outdated = false;
  };

  Next coming(const Token& token) const;
  void survey(std::size_t next_offset);
  void suppose(Next next);
  void advance(const Token& token, Next next);
  void fill_column(Position& position, Next next);
  void note_visited(Position& position);
  void discard(Position& position);

  const Tables& tables_;
  const Evaluator& evaluator_;
  Context& context_;
  FailureLog& log_;
  bool record_;
  bool has_empty_rules_;
  Forest forest_;
  Budget budget_;
  Stepper stepper_;
  WordValues word_values_;
  Chart chart_;
  std::vector<Position> positions_;
};

}  // namespace agw::detail
