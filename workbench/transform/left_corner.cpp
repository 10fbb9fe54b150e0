#include "workbench/transform/left_corner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "workbench/transform/properties.hpp"
#include "workbench/transform/simplify.hpp"

namespace agw::workbench::transform {
namespace {

/// Whether the transform of `goal` goes down into the rules of `corner`.
using Descends = std::function<bool(SymbolId goal, SymbolId corner)>;

class LeftCornerTransform {
 public:
  LeftCornerTransform(Working& working, Descends descends)
      : working_(working),
        grammar_(working.grammar),
        before_(working.grammar),
        descends_(std::move(descends)) {}

  void run() {
    const std::vector<bool> retained = find_retained();
    for (const SymbolId goal : before_.nonterminals()) {
      if (retained[goal.index] && descends_(goal, goal)) rewrite(goal);
    }
    remove_useless(working_);
  }

 private:
  /// The symbols that are still used once the transform has gone down through the others.
  std::vector<bool> find_retained() const {
    std::vector<bool> retained(before_.symbol_count());
    retained[before_.start.index] = true;
    for (const SymbolId left : before_.symbols()) {
      for (const RightSide& right : before_.rules(left)) {
        for (std::size_t position = 0; position < right.size(); ++position) {
          if (position > 0 || !descends_(left, right[position])) retained[right[position].index] = true;
        }
      }
    }
    return retained;
  }

  void rewrite(SymbolId goal) {
    grammar_.take_rules(goal);
    remainders_.clear();
    parents_ = {goal};
    for (std::size_t next = 0; next < parents_.size(); ++next) {
      const SymbolId parent = parents_[next];
      for (const RightSide& right : before_.rules(parent)) {
        if (right.empty()) grammar_.add_rule(goal, {});
        if (!right.empty()) meet_corner(goal, right.front());
      }
    }
    for (const SymbolId parent : parents_) {
      for (const RightSide& right : before_.rules(parent)) {
        if (!right.empty()) climb(goal, parent, right);
      }
    }
    working_.step(fmt::format("Begin {} with a left corner, and climb from there.", working_.spell(goal)));
  }

  /// Makes the symbol for a proper left corner, when it is first met.
  void meet_corner(SymbolId goal, SymbolId corner) {
    if (remainders_.contains(corner)) return;
    const SymbolId rest = grammar_.derive_nonterminal(goal, "after_" + word_for(before_[corner]));
    remainders_.emplace(corner, rest);
    if (!descends_(goal, corner)) {
      grammar_.add_rule(goal, {corner, rest});
    } else if (corner != goal) {
      parents_.push_back(corner);
    }
  }

  /// Adds the rules that lead from the first child of a rule up to its parent. The parent is the goal, a left
  /// corner of the goal, or both.
  void climb(SymbolId goal, SymbolId parent, const RightSide& right) {
    const SymbolId rest = remainders_.at(right.front());
    if (parent == goal) grammar_.add_rule(rest, concatenate(after_first(right), {}));
    if (const auto above = remainders_.find(parent); above != remainders_.end())
      grammar_.add_rule(rest, concatenate(after_first(right), RightSide{above->second}));
  }

  Working& working_;
  PlainGrammar& grammar_;
  const PlainGrammar before_;
  Descends descends_;
  std::vector<SymbolId> parents_;
  std::map<SymbolId, SymbolId> remainders_;
};

}  // namespace

void transform_left_recursive_corners(Working& working) {
  const Properties original(working.grammar);
  const bool recursion_is_nullable = std::ranges::any_of(
      working.grammar.nonterminals(),
      [&](SymbolId symbol) { return original.nullable[symbol] && original.is_left_recursive(symbol); });
  if (recursion_is_nullable || original.has_hidden_left_recursion) remove_empty_rules(working);
  remove_cycles(working);

  const Properties properties(working.grammar);
  LeftCornerTransform(working, [&](SymbolId goal, SymbolId corner) {
    return properties.is_left_recursive(goal) &&
           properties.corners.of[goal.index] == properties.corners.of[corner.index];
  }).run();
}

void transform_all_corners(Working& working) {
  LeftCornerTransform(working, [&](SymbolId, SymbolId corner) {
    return !working.grammar.is_terminal(corner);
  }).run();
}

}  // namespace agw::workbench::transform
