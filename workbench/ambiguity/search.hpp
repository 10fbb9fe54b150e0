// Looks for the shortest sentence of a grammar that has two trees, for `agw check --ambiguity`.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/tree.hpp"
#include "agw/tree_count.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/forest/ambiguities.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct SearchLimits {
  std::chrono::duration<double> time{5.0};
  std::size_t length = 40;  ///< In tokens.
};

struct AmbiguousSentence {
  std::string text;
  std::size_t length = 0;  ///< In tokens.
  TreeCount count;
  std::vector<Tree> trees;  ///< The first two.
  Ambiguities ambiguities;
};

struct AmbiguityVerdict {
  std::optional<AmbiguousSentence> sentence;  ///< The shortest that was found.
  std::size_t clear_below = 0;                ///< No sentence with fewer tokens has two trees.
  bool unambiguous = false;                   ///< No sentence of any length has two trees.
  /// The two claims above rest on a few example texts for each pattern, and conditions might tell others
  /// apart.
  bool by_examples = false;
  std::optional<std::string> undecided;  ///< The shortest text whose parse reached a limit.

  bool is_shortest() const { return sentence && sentence->length <= clear_below && !by_examples; }
};

/// `evaluator` runs the actions of `compiled`, which must have a start symbol.
AmbiguityVerdict search_ambiguity(const Compiled& compiled, const Evaluator& evaluator,
                                  const SearchLimits& limits = {});

/// For a terminal, with a line end after each line.
std::string verdict_text(const AmbiguityVerdict& verdict, bool colour = false);

/// Writes one object.
void write_verdict_json(JsonWriter& json, const AmbiguityVerdict& verdict);

}  // namespace agw::workbench
