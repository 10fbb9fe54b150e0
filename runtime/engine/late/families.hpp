// Undoes the binarisation of a node: each family is a rule with all its children.
#pragma once

#include <span>
#include <vector>

#include "runtime/engine/derive/budget.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

/// A stack, onto which the families of one node after another are pushed.
class Families {
 public:
  struct Family {
    RuleId rule;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };
  /// A child, and the recorded derivation that holds it. An empty rule has one, with no node.
  struct Member {
    NodeId node;
    DerivationId derivation;
  };

  Families(const Forest& forest, Budget& budget) : forest_(forest), budget_(budget) {}

  /// Pushes the node's families, in an order that does not depend on which parser recorded them.
  void push(NodeId node);
  void truncate(std::uint32_t size);

  std::uint32_t size() const { return static_cast<std::uint32_t>(families_.size()); }
  const Family& operator[](std::uint32_t index) const { return families_[index]; }
  std::span<const Member> members(const Family& family) const {
    return {members_.data() + family.first, family.size};
  }
  std::size_t bytes() const { return families_.size() * sizeof(Family) + members_.size() * sizeof(Member); }

 private:
  bool precedes(const Family& a, const Family& b) const;

  const Forest& forest_;
  Budget& budget_;
  std::vector<Family> families_;
  std::vector<Member> members_;
  std::vector<DerivationId> path_;  ///< From the last child back.
};

}  // namespace agw::detail
