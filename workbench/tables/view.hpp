// The states of the Schabes machine as the paper shows them, with their closures spelled out.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "compiler/forms/grammar/components.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// The same grammar, in which no two symbols share a name: `E`, `E#2`, `<word of N>`.
Core with_distinct_names(Core core);

/// A state's actions or target states, by the name of the symbol that they are for.
using Moves = std::map<std::string, std::vector<std::string>>;

struct StateView {
  struct Arc {
    std::string symbol;
    StateId target;
    bool kernel = false;
  };

  std::vector<std::string> kernel;
  std::vector<std::string> predicts;
  std::vector<std::string> lookahead;
  Moves action;
  Moves goto_kernel;
  Moves goto_non_kernel;
  std::vector<Arc> arcs;  ///< All its shifts and gotos.
};

class Viewer {
 public:
  explicit Viewer(const Compiled& compiled);

  StateView view(StateId id) const;
  bool is_final(StateId id) const;

 private:
  const std::string& name(SymbolId symbol) const { return named_.symbols[symbol].name; }
  void add_kernel(StateId id, std::size_t dot, StateView& view) const;
  void predict(SymbolId symbol, std::set<std::uint32_t>& predicted) const;
  void add_move(const Edge& edge, bool kernel, StateView& view) const;
  std::vector<std::string> terminals_in(LookaheadId lookahead) const;

  const Tables& tables_;
  Core named_;
  Graph corners_;
  IdVector<SymbolId, std::vector<Edge>> entries_;  ///< By left side.
};

}  // namespace agw::workbench
