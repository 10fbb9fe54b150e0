// Finds the rules in which some tree makes an attribute depend on itself (Knuth 1968, corrected in 1971).
//
// A *summary* of a tree says which synthesized attributes of its root depend on which inherited ones. A rule
// has a circle if its equations form one with some summary of each child. A symbol can have exponentially
// many summaries, so they are first merged into one, which can only add circles. Only if that shows any are
// they kept apart. Where that would take too long, nothing is claimed, and a circle is found when it is
// evaluated.
#pragma once

#include <vector>

#include "compiler/middle/phases/attribute_flow.hpp"

namespace agw::compiler {

/// The equation of `heir`, an inherited attribute of a child, reads `read`.
struct CircleLink {
  AttributeUse heir;
  AttributeUse read;
};

struct Circle {
  RuleId rule;
  /// Within its child, each `read` depends on the next link's `heir`, and the last on the first.
  std::vector<CircleLink> links;
};

/// At most one for each production. Only the attributes that `counts` marks can be on a circle.
std::vector<Circle> find_circles(const Core& core, const AttributeFlow& flow, const BySlot<bool>& counts);

}  // namespace agw::compiler
