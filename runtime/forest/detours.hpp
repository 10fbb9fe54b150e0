// Marks enough derivations of a cyclic forest that only finitely many trees avoid them.
//
// The height of a node is the fewest cyclic symbols that a tree of it must stack over its span. A detour is a
// derivation that is higher than its node. Every node has a tree with no detour, and every cycle holds one.
// Heights depend only on what lies below a node, so they are the same on every machine.
#pragma once

#include <vector>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

class Detours {
 public:
  /// A finite forest has none.
  Detours(const Forest& forest, const Tables& tables);

  bool contains(DerivationId derivation) const { return !marks_.empty() && marks_[derivation.index]; }

 private:
  std::vector<bool> marks_;
};

}  // namespace agw::detail
