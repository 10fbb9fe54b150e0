// The SLR(1) table under the graph-structured stack. It may have exponentially many states (Johnson 1989), so
// each is built when a parse first reaches it.
#pragma once

#include <deque>
#include <map>

#include "compiler/middle/analysis/first_follow.hpp"
#include "workbench/lab/problem.hpp"

namespace agw::workbench::lab {

class LrAutomaton {
 public:
  static constexpr std::uint32_t start = 0;
  static constexpr std::uint32_t accepting = 1;

  explicit LrAutomaton(const Problem& problem);

  /// The state after a shift or a goto.
  std::optional<std::uint32_t> move(std::uint32_t state, SymbolId symbol);

  /// The rules that a state reduces before the token at a position.
  std::vector<RuleId> reductions(std::uint32_t state, Position position) const;

  /// The number and the kernel of each state so far.
  std::vector<std::string> describe() const;

 private:
  /// If `rule` is absent, the dot is in the added start rule `φ → S`.
  struct DottedRule {
    RuleId rule;
    std::uint32_t dot = 0;

    auto operator<=>(const DottedRule&) const = default;
  };
  using Kernel = std::vector<DottedRule>;

  struct LrState {
    Kernel kernel;
    std::map<SymbolId, Kernel> successors;
    std::vector<RuleId> complete;
  };

  std::uint32_t number_of(const Kernel& kernel);
  SymbolId after_dot(DottedRule dotted) const;
  bool may_follow(SymbolId symbol, Position position) const;

  const Problem& problem_;
  FirstFollow sets_;
  IdVector<SymbolId, std::size_t> member_of_;  ///< The number of each terminal in those sets.
  std::deque<LrState> states_;
  std::map<Kernel, std::uint32_t> numbers_;
};

}  // namespace agw::workbench::lab
