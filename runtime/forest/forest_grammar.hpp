// The forest as a grammar whose only sentence is the input: `VP_2_8 = V_2_3 NP_3_8 | VP_2_5 PP_5_8`.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/value/input.hpp"

namespace agw::detail {

struct Forest;
struct Tables;

/// It has as many trees as the forest, and is the same on every machine.
struct ForestGrammar {
  struct Term {
    std::uint32_t index = 0;  ///< In `tokens` or in `equations`.
    bool is_token = false;

    friend auto operator<=>(const Term&, const Term&) = default;
  };

  struct Equation {
    std::string name;
    SymbolId symbol;  ///< Absent in a part of a production, which is named only to keep the grammar small.
    std::vector<Value> attributes;
    std::vector<Term> terms;          ///< Of all its alternatives.
    std::vector<std::uint32_t> ends;  ///< Of each alternative, in `terms`.

    std::span<const Term> alternative(std::size_t index) const {
      return {terms.data() + (index == 0 ? 0 : ends[index - 1]), terms.data() + ends[index]};
    }
  };

  std::vector<std::string> tokens;
  std::vector<Equation> equations;  ///< From left to right, and children first, as far as cycles allow.
  std::vector<std::uint32_t> roots;
};

ForestGrammar forest_grammar(const Forest& forest, const Tables& tables, const Input& input);

/// One string for each equation. With `attributes`, a left side reads `NP_0_2{num=Sg}`.
std::vector<std::string> forest_lines(const ForestGrammar& grammar, const Tables& tables,
                                      bool attributes = false);

}  // namespace agw::detail
