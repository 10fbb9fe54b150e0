// Searches at random for the classes of phrases that meet their conditions and can be part of a sentence.
//
// Expanding the start symbol at random would nearly always break some condition. Combining phrases at random
// from below fails too: most of them have a flaw, such as an unbound trace, that only the root refuses. So
// the search *climbs*. It takes one new phrase, and builds on it with neighbours that are known to be useful,
// until it arrives in a useful class. That makes every class on the way useful.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "workbench/sentences/class_graph.hpp"
#include "workbench/sentences/dice.hpp"

namespace agw::workbench {

class Explorer {
 public:
  Explorer(PhraseBuilder& builder, ClassGraph& graph, Dice& dice);

  /// Builds the empty phrases, and those of the examples. A word that is missing is replaced at random.
  void learn(std::span<const ExampleNode> examples, std::uint32_t max_length);
  /// Makes so many climbs, for sentences of up to `max_length` tokens. Throws LimitReached.
  void explore(std::size_t climbs, std::uint32_t max_length);

 private:
  struct Use {
    RuleId rule;
    std::size_t position = 0;
  };

  ClassId choose_foot();
  void climb(ClassId foot);
  /// Draws the children that are not given.
  ClassId apply(RuleId id, std::span<const ClassId> given = {});
  bool add_child(Recipe& recipe, ClassId given, std::uint32_t room);
  ClassId pick(SymbolId symbol, std::uint32_t room);

  PhraseBuilder& builder_;
  ClassGraph& graph_;
  Dice& dice_;
  std::uint32_t max_length_ = 0;
  IdVector<SymbolId, std::vector<Use>> uses_;
  std::vector<Value> item_;  ///< Of the rule that is being applied.
  bool violates_ = false;
};

}  // namespace agw::workbench
