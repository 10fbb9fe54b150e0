// Readings over one span of the input, and the rules applied to them there, outside the columns of the chart.
#pragma once

#include <span>
#include <vector>

#include "runtime/engine/derive/stepper.hpp"

namespace agw::detail {

struct TokenSpan {
  std::uint32_t origin = 0;  ///< In tokens.
  std::uint32_t end = 0;
  Extent extent;                ///< In bytes.
  std::size_t next_offset = 0;  ///< Where an empty child at its end sits.
};

/// The attributes of a symbol or, for the first children of a rule, what an item would keep of them.
struct Reading {
  std::vector<Value> values;
  NodeId node;
  std::uint32_t cost = 0;

  Operand operand() const { return {values.data(), node, cost}; }
};

/// A reading that a partition or a preference may yet discard. It has a node already, or else the parts of
/// the one derivation from which to make it.
struct Candidate {
  SymbolId symbol;
  Reading reading;
  RuleId rule;
  NodeId before;
  NodeId child;
  std::vector<BrokenCondition> violations;
};

/// Applies one rule to every combination of some readings of its children.
class RuleRun {
 public:
  using Children = std::vector<std::span<const Reading>>;

  /// The child at `spanning` covers the span, and the others are empty.
  RuleRun(const Tables& tables, Stepper& stepper, const TokenSpan& span, RuleId rule, std::size_t spanning,
          bool record)
      : tables_(tables), stepper_(stepper), span_(span), rule_(rule), spanning_(spanning), record_(record) {}

  /// The items after these children, which are fewer than the rule has.
  std::vector<Reading> items(std::span<const std::span<const Reading>> children);

  void complete(const Children& children, std::vector<Candidate>& out);

 private:
  std::vector<Reading> advance(std::size_t position, std::span<const Reading> items,
                               std::span<const Reading> children);
  bool step(std::size_t position, const Reading& item, const Reading& child);

  const Tables& tables_;
  Stepper& stepper_;
  const TokenSpan& span_;
  RuleId rule_;
  std::size_t spanning_;
  bool record_;
};

}  // namespace agw::detail
