// Lists the ways to choose derivations below a node, in an order that is the same on every machine.
//
// It works like an odometer on the choices in preorder: the last choice that can advance does, and all after
// it start again. A node's derivations are sorted when it is first visited.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

class Detours;
struct Tables;

/// A node, and the derivation chosen for it. The choices for `before` follow it, and then those for `child`.
struct Choice {
  static constexpr std::uint32_t none = UINT32_MAX;

  NodeId node;
  DerivationId derivation;      ///< Absent at a leaf.
  RuleId rule;                  ///< Also of a partial node: the rule that it is a part of here.
  std::uint32_t parent = none;  ///< The choice whose derivation holds this node.
  std::uint32_t resume = none;  ///< The nearest choice whose `child` is still to come after this subtree.
  std::uint32_t rank = 0;       ///< Of the derivation, among those of the node.
  std::uint32_t detours = 0;    ///< Taken so far, this derivation included.
};

/// Orders two derivations of one node. Ids decide only between equal entries of a word, which look the same.
bool precedes(const Forest& forest, const Tables& tables, const Derivation& left, const Derivation& right);

class Unfolding {
 public:
  /// Whether to unfold a nonterminal or partial node, given the rule that it stands in. If not, it is a leaf.
  using Opens = std::function<bool(NodeId, RuleId)>;

  /// Unless `detours` is given, `opens` must stop on every cycle.
  Unfolding(const Forest& forest, const Tables& tables, Opens opens, const Detours* detours = nullptr);

  /// Moves to the first way to unfold `top`, with at most `allowance` detours. A partial node needs its rule.
  void start(NodeId top, RuleId rule = {}, std::uint32_t allowance = 0);

  /// False when there is no further way.
  bool next();

  std::span<const Choice> choices() const { return choices_; }

  /// Whether any way has been left out for its detours, since the allowance last changed.
  bool held_back() const { return held_back_; }

 private:
  std::span<const DerivationId> sorted_derivations(NodeId node);
  bool choose(std::uint32_t rank);
  void descend(NodeId node, std::uint32_t parent, std::uint32_t resume);
  void complete();

  const Forest& forest_;
  const Tables& tables_;
  Opens opens_;
  const Detours* detours_;
  std::unordered_map<std::uint32_t, std::vector<DerivationId>> sorted_;  ///< For nodes with several.
  std::vector<Choice> choices_;
  std::uint32_t allowance_ = 0;
  bool held_back_ = false;
};

}  // namespace agw::detail
