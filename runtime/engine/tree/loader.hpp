// What `load` needs from the parser: the trees of another file.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "agw/detail/value/input.hpp"
#include "agw/error.hpp"
#include "runtime/engine/tree/attributed_tree.hpp"

namespace agw::detail {

struct ParsedFile {
  std::shared_ptr<const LoadedFile> file;  ///< Null if it is the input itself, which is not parsed again.
  Input input;
  std::vector<AttributedTree> trees;  ///< With all but the phase `tree`. None if the file is rejected.
  std::vector<Error> errors;
};

class Loader {
 public:
  virtual ~Loader() = default;

  /// Null if there is no such file. The same file always gives the same object. `asking` is the file whose
  /// equation names the path, or null for the input itself. Throws LimitReached.
  virtual const ParsedFile* load(const std::string& path, const LoadedFile* asking) = 0;
};

}  // namespace agw::detail
