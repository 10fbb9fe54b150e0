// What a parse records, and the bounds on it.
#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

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

  // Where `load` looks. With neither, it finds nothing.
  std::string input_path;  ///< The file that the input is, if any.
  std::vector<std::string> include_folders;
  /// Is asked first for each path that `load` tries, as for unsaved text. If it gives nothing, the disk is
  /// read.
  std::function<std::optional<std::string>(const std::string& path)> read_file;

  bool keep_nodes = false;  ///< For agw's own tools, which go on computing attributes after the parse.
};

}  // namespace agw
