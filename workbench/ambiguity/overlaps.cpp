#include "workbench/ambiguity/overlaps.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "workbench/ambiguity/stacks.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t most_states = 3'000'000;
constexpr std::size_t most_overlaps = 32;
constexpr std::size_t most_moves_after_find = 20'000;

using PairId = Id<struct PairTag>;

/// Two derivations of `root` that have derived the same tokens so far.
struct Position {
  SymbolId root;
  StackId left;
  StackId right;
  bool differ = false;    ///< They are different derivations already.
  bool consumed = false;  ///< They have derived a token.

  friend bool operator==(const Position&, const Position&) = default;
};

struct PositionHash {
  std::size_t operator()(const Position& at) const {
    const std::uint64_t stacks = std::uint64_t{at.left.index} << 32 | at.right.index;
    return heap::scramble(heap::scramble(stacks) + at.root.index * 4 + at.differ * 2 + at.consumed);
  }
};

/// A position, and a way to reach it.
struct Pair {
  Position at;
  Length derived = 0;
  PairId previous;
  Piece piece;      ///< What the last move derived, unless it used an overhang.
  PairId overhang;  ///< The overhang that the last move used, if any.
};

class OverlapSearch {
 public:
  OverlapSearch(const Tables& tables, const Samples& samples, const Skeleton& skeleton, Length bound,
                Deadline deadline)
      : tables_(tables),
        samples_(samples),
        skeleton_(skeleton),
        bound_(bound),
        deadline_(deadline),
        stacks_(skeleton),
        agenda_(bound + 1),
        overhangs_(tables.symbols.size()),
        waiters_(tables.symbols.size()) {}

  Overlaps run() {
    for (const SymbolId symbol : tables_.symbols.ids()) {
      if (skeleton_[symbol].context != impossible) start(symbol);
    }
    for (length_ = 0; length_ <= bound_; ++length_) {
      // States of one length are taken first in, first out, since a cycle can make endlessly many of them and
      // would otherwise starve the rest.
      for (std::size_t next = 0; next < agenda_[length_].size() && can_go_on(); ++next) {
        const PairId id = agenda_[length_][next];
        if (shortest_[pairs_[id].at] == id) advance(id);
      }
    }
    result_.exhausted = result_.finished && !cut_off_;
    return std::move(result_);
  }

 private:
  bool can_go_on() {
    if (!result_.found.empty()) ++moves_since_find_;
    const bool has_enough =
        result_.found.size() == most_overlaps || moves_since_find_ > most_moves_after_find;
    const bool is_late = ++moves_ % 64 == 0 && std::chrono::steady_clock::now() > deadline_;
    if (has_enough || is_late || pairs_.size() + stacks_.size() > most_states) result_.finished = false;
    return result_.finished;
  }

  void start(SymbolId root) {
    std::vector<StackId> earlier;
    for (const RuleId rule : skeleton_[root].distinct_rules) {
      if (!can_go_on()) return;
      const StackId stack = stacks_.push(tables_.rules[rule].steps, {});
      add({{root, stack, stack}});
      for (const StackId other : earlier) add({{root, other, stack, true}});
      earlier.push_back(stack);
    }
  }

  bool can_meet(SymbolId top, const Stack& other) const {
    return !other.top || other.optional || skeleton_[top].first.intersects(skeleton_[other.top].first);
  }

  bool is_within_bound(Length length) {
    if (length > bound_) cut_off_ = true;
    return length <= bound_;
  }

  void add(Pair pair) {
    Position& at = pair.at;
    if (at.right < at.left) std::swap(at.left, at.right);
    const Stack left = stacks_[at.left];
    const Stack right = stacks_[at.right];
    if (at.left && !left.optional && !can_meet(left.top, right)) return;
    if (!at.left && !at.differ) return;
    const Length length = skeleton_[at.root].context + pair.derived + std::max(left.length, right.length);
    if (!is_within_bound(length)) return;
    if (!at.left) {
      if (length == bound_ && result_.found.size() < most_overlaps)
        result_.found.push_back({at.root, pieces_of(pair), length});
      return;
    }
    PairId& shortest = shortest_[at];
    if (shortest && pairs_[shortest].derived <= pair.derived) return;
    shortest = pairs_.add(pair);
    agenda_[std::max(length, length_)].push_back(shortest);
  }

  /// The same pair with other stacks, having derived nothing more.
  Pair moved(PairId id, StackId left, StackId right) const {
    const Pair& pair = pairs_[id];
    return {{pair.at.root, left, right, pair.at.differ, pair.at.consumed}, pair.derived, id};
  }

  void advance(PairId id) {
    const Position at = pairs_[id].at;
    const Stack left = stacks_[at.left];
    const Stack right = stacks_[at.right];
    if (!at.differ && left.optional) {
      const StackId present = stacks_.push(left.top, false, left.rest);
      add(moved(id, left.rest, left.rest));
      add(moved(id, present, present));
      Pair one_sided = moved(id, present, left.rest);
      one_sided.at.differ = true;
      add(one_sided);
    } else if (left.optional || right.optional) {
      const Stack& doubtful = left.optional ? left : right;
      const StackId other = left.optional ? at.right : at.left;
      add(moved(id, doubtful.rest, other));
      add(moved(id, stacks_.push(doubtful.top, false, doubtful.rest), other));
    } else if (!at.right) {
      if (at.consumed) offer_overhang(id);
    } else if (left.top == right.top || (is_terminal(left.top) && is_terminal(right.top))) {
      match(id, left, right);
    } else if (is_terminal(right.top) ||
               (!is_terminal(left.top) && skeleton_[left.top].height > skeleton_[right.top].height)) {
      expand(id, left, at.right);
    } else {
      expand(id, right, at.left);
    }
  }

  bool is_terminal(SymbolId symbol) const { return tables_.symbols[symbol].is_terminal(); }

  /// Replaces the top by each of its rules, from each child that can be the first with a token.
  void expand(PairId id, const Stack& stack, StackId other) {
    for (const RuleId rule : skeleton_[stack.top].distinct_rules) {
      for (std::span<const Step> steps = tables_.rules[rule].steps; !steps.empty();
           steps = steps.subspan(1)) {
        if (can_meet(steps.front().symbol, stacks_[other])) {
          add(moved(id, stacks_.push(steps.front().symbol, false, stacks_.push(steps.subspan(1), stack.rest)),
                    other));
        }
        if (!skeleton_.can_vanish(steps.front())) break;
      }
    }
  }

  void match(PairId id, const Stack& left, const Stack& right) {
    Pair next = moved(id, left.rest, right.rest);
    next.at.consumed = true;
    next.derived += skeleton_[left.top].length;
    next.piece = {left.top, left.top == right.top ? SymbolId() : right.top};
    if (!next.at.differ && samples_.is_doubled(left.top)) {
      next.at.differ = true;
      next.piece.also = left.top;
    }
    add(next);
    if (is_terminal(left.top)) return;

    waiters_[left.top].push_back(id);
    for (const auto& [top, overhangs] : overhangs_[left.top]) use_overhangs(id, top, overhangs);
  }

  void offer_overhang(PairId id) {
    const Position at = pairs_[id].at;
    const SymbolId top = stacks_[at.left].top;
    overhangs_[at.root][top].push_back(id);
    for (const PairId waiter : waiters_[at.root]) use_overhangs(waiter, top, {&id, 1});
  }

  /// Lets either derivation of the waiter go on for longer in their common symbol. The overhangs all start
  /// with `top`, and come in the order of their lengths.
  void use_overhangs(PairId waiter, SymbolId top, std::span<const PairId> overhangs) {
    const Position at = pairs_[waiter].at;
    const StackId rests[] = {stacks_[at.left].rest, stacks_[at.right].rest};
    for (std::size_t side = 0; side < (at.left == at.right ? 1 : 2); ++side) {
      if (!can_meet(top, stacks_[rests[1 - side]])) continue;
      const Length outside =
          skeleton_[at.root].context + pairs_[waiter].derived + stacks_[rests[side]].length;
      for (const PairId overhang : overhangs) {
        const StackId owed = pairs_[overhang].at.left;
        if (!is_within_bound(outside + pairs_[overhang].derived + stacks_[owed].length)) break;
        add({.at = {at.root, stacks_.join(owed, rests[side]), rests[1 - side], true, true},
             .derived = pairs_[waiter].derived + pairs_[overhang].derived,
             .previous = waiter,
             .overhang = overhang});
      }
    }
  }

  std::vector<Piece> pieces_of(const Pair& last) const {
    std::vector<Piece> pieces;
    for (std::vector<const Pair*> pending{&last}; !pending.empty();) {
      const Pair& pair = *pending.back();
      pending.pop_back();
      if (pair.piece.symbol) pieces.push_back(pair.piece);
      if (pair.previous) pending.push_back(&pairs_[pair.previous]);
      if (pair.overhang) pending.push_back(&pairs_[pair.overhang]);
    }
    std::ranges::reverse(pieces);
    return pieces;
  }

  const Tables& tables_;
  const Samples& samples_;
  const Skeleton& skeleton_;
  const Length bound_;
  const Deadline deadline_;
  Stacks stacks_;
  IdVector<PairId, Pair> pairs_;
  std::unordered_map<Position, PairId, PositionHash> shortest_;
  std::vector<std::vector<PairId>> agenda_;  ///< By the length of the shortest sentence.
  /// The overhangs found so far: by their root, and then by the first symbol that they have still to derive.
  IdVector<SymbolId, std::map<SymbolId, std::vector<PairId>>> overhangs_;
  /// Pairs with this symbol on top of both stacks, which can use its overhangs.
  IdVector<SymbolId, std::vector<PairId>> waiters_;
  Length length_ = 0;
  std::size_t moves_ = 0;
  std::size_t moves_since_find_ = 0;
  bool cut_off_ = false;
  Overlaps result_;
};

}  // namespace

Overlaps find_overlaps(const Tables& tables, const Samples& samples, const Skeleton& skeleton, Length length,
                       Deadline deadline) {
  return OverlapSearch(tables, samples, skeleton, length, deadline).run();
}

}  // namespace agw::workbench
