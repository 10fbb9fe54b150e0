// How likely a random search is to take each rule.
#pragma once

#include <cstdint>
#include <span>

#include "workbench/sentences/examples.hpp"

namespace agw::workbench {

/// A rule that the examples use weighs more. Without examples, all alternatives weigh the same.
class RuleWeights {
 public:
  RuleWeights(const PhraseBuilder& builder, std::span<const ExampleNode> examples);

  std::uint32_t weight(RuleId rule) const { return weights_[rule]; }
  /// About the bits that it takes to name the rule among those of its symbol.
  std::uint32_t cost(RuleId rule) const { return costs_[rule]; }

 private:
  IdVector<RuleId, std::uint32_t> weights_;
  IdVector<RuleId, std::uint32_t> costs_;
};

}  // namespace agw::workbench
