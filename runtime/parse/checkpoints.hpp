// Places from which a parse can go on a second time, so that an error does not send it back to the start.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/mend/prefix_chart.hpp"

namespace agw::detail {

/// It holds for any input with the same tokens, up to and including the lookahead.
struct Checkpoint {
  Boundary at;
  SharedColumn column;  ///< The closed column at that place or, if there are entries, the one under them.
  /// Just after the lookahead. Null if the run was given its tokens, as the next one must be.
  std::unique_ptr<const Scanner> scanner;
  bool is_unpruned = true;  ///< No condition has been false so far.
  Trace::Mark trace;        ///< If the forest has one.

  // The stack, if it was running.
  std::vector<StackEntry> entries;
  std::vector<Value> values;
  std::vector<NodeId> nodes;

  /// Whether the entries say all that a run without attributes would know here.
  bool holds_all_syntax() const { return is_unpruned && !entries.empty() && column->column->position == 0; }
};

/// In the order of their positions.
class Checkpoints {
 public:
  /// Forgets the oldest, so that there are at most `most`.
  void add(Checkpoint checkpoint, std::size_t most) {
    kept_.push_back(std::move(checkpoint));
    if (kept_.size() > most) kept_.pop_front();
  }

  /// The last whose lookahead comes before the token of this number. Null if there is none.
  const Checkpoint* latest_before(std::uint32_t position) const {
    const auto after = std::ranges::partition_point(
        kept_, [&](const Checkpoint& each) { return each.at.position < position; });
    return after == kept_.begin() ? nullptr : &*std::prev(after);
  }

  /// Forgets those that have seen the token of this number.
  void forget_from(std::uint32_t position) {
    while (!kept_.empty() && kept_.back().at.position >= position) kept_.pop_back();
  }

  auto begin() const { return kept_.begin(); }
  auto end() const { return kept_.end(); }

 private:
  std::deque<Checkpoint> kept_;
};

}  // namespace agw::detail
