#include "runtime/forest/tree_cursor.hpp"

namespace agw::detail {

TreeCursor::TreeCursor(const Forest& forest, const Tables& tables)
    : forest_(forest),
      detours_(forest, tables),
      unfolding_(
          forest, tables, [](NodeId, RuleId) { return true; }, &detours_) {}

bool TreeCursor::next() {
  while (unfolding_.next() || start_next_root()) {
    // Each pass lists the trees with just `allowance_` detours. Those with fewer came in an earlier pass.
    if (choices().back().detours == allowance_) return true;
  }
  return false;
}

bool TreeCursor::start_next_root() {
  if (next_root_ == forest_.roots.size()) {
    if (!unfolding_.held_back()) return false;
    next_root_ = 0;
    ++allowance_;
  }
  unfolding_.start(forest_.roots[next_root_++], {}, allowance_);
  return true;
}

}  // namespace agw::detail
