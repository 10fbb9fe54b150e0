// What a parse records, and the bounds on it.
#pragma once

#include <stop_token>

#include "agw/limits.hpp"

namespace agw {

struct ParseOptions {
  Limits limits;
  bool forest = false;     ///< Record the forest, which counts and trees need.
  bool why = false;        ///< For a rejected input, look for the analyses of least cost.
  bool conflicts = false;  ///< List the conflicts in the statistics.
  bool stack = true;       ///< Use the deterministic path. It changes nothing but the speed.
  /// Without it, an error of the kind `condition` does not say which one failed, and violations lack their
  /// own messages. That saves several runs over a rejected input.
  bool diagnose = true;
  std::stop_token stop;      ///< A request from any thread ends the parse with an error of the kind `limit`.
  bool syntax_tree = false;  ///< Record what syntax trees need, which is far less than the forest.
  bool keep_attributes = false;  ///< With that, keep the attributes of every phrase.
  /// Mend any input, to find every error and to give partial readings and trees. `option recover;` in the
  /// grammar does the same.
  bool recover = false;
};

}  // namespace agw
