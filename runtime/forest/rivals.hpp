// The rival analyses, one level deep, of the nodes of one symbol over one span.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/forest/unfolding.hpp"

namespace agw::detail {

/// One derivation of a node, with its partial nodes spliced out.
struct Analysis {
  NodeId node;
  RuleId rule;
  /// The children. A repetition has those of each round, from the last round back.
  std::vector<std::vector<NodeId>> rounds;
};

struct Rivalry {
  std::uint32_t begin = 0;  ///< In tokens.
  std::uint32_t end = 0;
  std::vector<Analysis> analyses;
  bool has_more = false;
};

struct Rule;

class RivalFinder {
 public:
  RivalFinder(const Forest& forest, const Tables& tables);

  /// The same for all the variants that precedence makes of a symbol.
  SymbolId family_of(NodeId node) const { return families_[forest_.nodes[node].symbol]; }

  /// `nodes` are of one family, over one span. Analyses that differ only further down count as one, and the
  /// rounds of a repetition on which all agree are left out. Nothing, if there are no rivals that start at
  /// `earliest` or later.
  std::optional<Rivalry> find(std::span<NodeId> nodes, std::uint32_t earliest);
  bool has_one_analysis(NodeId node) const;

 private:
  Analysis present_analysis() const;
  bool look_alike(const Analysis& left, const Analysis& right) const;
  std::size_t occurrence(RuleId rule) const;
  bool same_names(const Rule& left, const Rule& right) const;
  void collect(NodeId node, Rivalry& rivalry);
  NodeId earlier_rounds(const Analysis& analysis) const;
  std::size_t reach(const Analysis& analysis) const;
  std::vector<NodeId> last_round(NodeId rounds, std::size_t target);
  bool narrow(Rivalry& rivalry, std::uint32_t earliest);

  const Forest& forest_;
  const Tables& tables_;
  IdVector<SymbolId, SymbolId> families_;
  Unfolding unfolding_;
};

}  // namespace agw::detail
