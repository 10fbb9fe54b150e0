#include "compiler/middle/analysis/derivable.hpp"

#include <algorithm>
#include <utility>

namespace agw::compiler {
namespace {

/// Each rule counts the children that it still waits for, so a child is looked at twice at most (Dowling and
/// Gallier 1984).
class DerivableFinder {
 public:
  explicit DerivableFinder(const Core& core) : symbols_(core.symbols.size()) {
    for (const SymbolId symbol : core.symbols.ids()) {
      if (core.symbols[symbol].is_terminal()) news_.push_back({symbol, false});
    }
    rules_.reserve(core.rules.size());
    for (const CoreRule& rule : core.rules) {
      const auto length = static_cast<std::uint32_t>(rule.right.size());
      const RuleId id = rules_.add({rule.left, length, length});
      if (length == 0) news_.push_back({rule.left, true});
      for (const Child& child : rule.right) {
        std::uint32_t& last = symbols_[child.symbol].last_use;
        uses_.push_back({id, last, child.nonempty});
        last = static_cast<std::uint32_t>(uses_.size() - 1);
      }
    }
  }

  Derivable run() && {
    while (!news_.empty()) {
      const Finding finding = news_.back();
      news_.pop_back();
      spread(finding);
    }
    Derivable result;
    for (const Known& known : symbols_) {
      result.empty.push_back(known.empty);
      result.text.push_back(known.text);
    }
    return result;
  }

 private:
  static constexpr std::uint32_t no_use = UINT32_MAX;

  struct Finding {
    SymbolId symbol;
    bool is_empty = false;  ///< It derives the empty text, or else some other.
  };
  struct Known {
    std::uint32_t last_use = no_use;
    bool empty = false;
    bool text = false;
  };
  struct Use {
    RuleId rule;
    std::uint32_t previous = no_use;  ///< Of the same symbol.
    bool nonempty = false;
  };
  struct Waiting {
    SymbolId left;
    std::uint32_t not_nullable = 0;
    std::uint32_t not_productive = 0;
    bool has_text = false;
  };

  void spread(Finding finding) {
    Known& known = symbols_[finding.symbol];
    if (std::exchange(finding.is_empty ? known.empty : known.text, true)) return;
    for (std::uint32_t next = known.last_use; next != no_use; next = uses_[next].previous) {
      const Use& use = uses_[next];
      if (finding.is_empty && use.nonempty) continue;
      Waiting& rule = rules_[use.rule];
      const bool was_productive = known.empty && known.text && !use.nonempty;
      if (!was_productive) --rule.not_productive;
      if (!finding.is_empty) rule.has_text = true;
      if (finding.is_empty && --rule.not_nullable == 0) news_.push_back({rule.left, true});
      if (rule.not_productive == 0 && rule.has_text) news_.push_back({rule.left, false});
    }
  }

  IdVector<SymbolId, Known> symbols_;
  IdVector<RuleId, Waiting> rules_;
  std::vector<Use> uses_;
  std::vector<Finding> news_;
};

}  // namespace

bool Derivable::productive(const CoreRule& rule) const {
  return std::all_of(rule.right.begin(), rule.right.end(),
                     [&](const Child& child) { return productive(child); });
}

std::span<const Child> Derivable::left_corners(const CoreRule& rule) const {
  auto end = std::find_if(rule.right.begin(), rule.right.end(),
                          [&](const Child& child) { return !nullable(child); });
  if (end != rule.right.end()) ++end;
  return {rule.right.begin(), end};
}

std::vector<std::size_t> Derivable::spanning(const CoreRule& rule) const {
  const auto solid = std::count_if(rule.right.begin(), rule.right.end(),
                                   [&](const Child& child) { return !nullable(child); });
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; solid <= 1 && position < rule.right.size(); ++position) {
    if (solid == 0 || !nullable(rule.right[position])) positions.push_back(position);
  }
  return positions;
}

Derivable find_derivable(const Core& core) {
  return DerivableFinder(core).run();
}

Graph child_graph(const Core& core) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : rule.right) graph[rule.left.index].push_back(child.symbol.index);
  }
  return graph;
}

std::vector<bool> find_reachable(const Core& core) {
  Graph children = child_graph(core);
  const std::uint32_t root = core.starts.front().index;
  for (const SymbolId start : core.starts) children[root].push_back(start.index);
  return reachable_from(children, root);
}

Graph left_corner_graph(const Core& core, const Derivable& derivable) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : derivable.left_corners(rule))
      graph[rule.left.index].push_back(child.symbol.index);
  }
  for (auto& corners : graph) {
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  }
  return graph;
}

Graph spanning_graph(const Core& core, const Derivable& derivable) {
  Graph graph(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    for (const std::size_t position : derivable.spanning(rule)) {
      graph[rule.left.index].push_back(rule.right[position].symbol.index);
    }
  }
  return graph;
}

}  // namespace agw::compiler
