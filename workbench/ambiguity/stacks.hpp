// Shared stacks of the symbols that a derivation has still to derive. Equal stacks have equal ids.
#pragma once

#include <span>
#include <unordered_map>

#include "workbench/ambiguity/skeleton.hpp"

namespace agw::workbench {

/// The absent id stands for the empty stack.
using StackId = Id<struct StackTag>;

struct Stack {
  SymbolId top;
  bool optional = false;  ///< The top may yet turn out to be empty. If not, it derives at least one token.
  StackId rest;
  Length length = 0;  ///< The fewest tokens that the whole stack derives.
};

class Stacks {
 public:
  explicit Stacks(const Skeleton& skeleton) : skeleton_(skeleton) {}

  Stack operator[](StackId stack) const { return stack ? stacks_[stack] : Stack(); }
  std::size_t size() const { return stacks_.size(); }

  StackId push(SymbolId top, bool optional, StackId rest) {
    const std::uint64_t key = std::uint64_t{rest.index} << 32 | top.index << 1 | (optional ? 1 : 0);
    StackId& stack = known_[key];
    if (!stack)
      stack =
          stacks_.add({top, optional, rest, (*this)[rest].length + (optional ? 0 : skeleton_[top].length)});
    return stack;
  }

  StackId push(std::span<const Step> steps, StackId rest) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      // A symbol that is always empty is left out.
      if (skeleton_[step->symbol].length != impossible)
        rest = push(step->symbol, skeleton_.can_vanish(*step), rest);
    }
    return rest;
  }

  StackId join(StackId upper, StackId lower) {
    if (!upper || !lower) return upper ? upper : lower;
    const Stack stack = stacks_[upper];
    return push(stack.top, stack.optional, join(stack.rest, lower));
  }

 private:
  const Skeleton& skeleton_;
  IdVector<StackId, Stack> stacks_;
  std::unordered_map<std::uint64_t, StackId> known_;
};

}  // namespace agw::workbench
