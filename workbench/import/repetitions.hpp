// Writes a counted repetition with `?`, `*`, `+` and helper rules, so that each count has one derivation.
#pragma once

#include <map>

#include "workbench/write/notation.hpp"
#include "workbench/write/outline.hpp"

namespace agw::workbench::foreign {

/// The number of helper rules grows with the logarithm of a count.
class Repetitions {
 public:
  Repetitions(NameSupply& names, std::vector<Outline::Rule>& helpers) : names_(names), helpers_(helpers) {}

  /// With no `most`, there is no upper limit. `owner` is the name of the rule that this is a part of.
  Outline::Sequence repeat(Outline::Sequence round, std::uint32_t least, std::optional<std::uint32_t> most,
                           const std::string& owner);

 private:
  Outline::Sequence exactly(std::uint32_t count, const Outline::Sequence& round);
  Outline::Sequence at_most(std::uint32_t count, const Outline::Sequence& round);
  Outline::Element helper(const std::string& count, const Outline::Sequence& round,
                          const auto& make_alternatives);

  NameSupply& names_;
  std::vector<Outline::Rule>& helpers_;
  std::map<std::string, std::string> known_;  ///< The helpers' names, by their count and round.
};

}  // namespace agw::workbench::foreign
