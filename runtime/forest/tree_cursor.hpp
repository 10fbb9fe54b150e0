// Steps through the trees of a forest in their fixed order, as lists of the recorded derivations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/forest/detours.hpp"
#include "runtime/forest/unfolding.hpp"

namespace agw::detail {

/// The forest and the tables must outlive it.
class TreeCursor {
 public:
  TreeCursor(const Forest& forest, const Tables& tables);
  TreeCursor(const TreeCursor&) = delete;

  /// Moves to the next tree, or at first to the first. False when there is none.
  bool next();

  /// Every node of the present tree in preorder, hidden and partial ones included.
  std::span<const Choice> choices() const { return unfolding_.choices(); }

 private:
  bool start_next_root();

  const Forest& forest_;
  Detours detours_;
  Unfolding unfolding_;
  std::size_t next_root_ = 0;
  std::uint32_t allowance_ = 0;  ///< The number of detours in each tree of this pass over the roots.
};

}  // namespace agw::detail
