// What is to be printed about each input.
#pragma once

#include <cstdint>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

struct ReportOptions {
  bool json = false;
  bool quiet = false;
  bool count = false;
  std::uint64_t trees = 0;
  bool forest = false;
  bool ambiguities = false;
  bool why = false;
  bool recover = false;
  bool stats = false;
  bool nodes = false;  ///< Trees are objects in the JSON, and no pictures.
  PictureOptions picture;

  bool lines = false;            ///< Each input is a line of its source.
  bool several_sources = false;  ///< If so, each result names the source that it came from.
  bool colour_results = false;
  bool colour_diagnostics = false;

  bool draws() const { return trees > 0 || forest; }
  bool needs_forest() const { return !quiet && (count || forest || ambiguities || (trees > 0 && !nodes)); }
  bool needs_syntax_trees() const { return !quiet && trees > 0 && nodes; }
};

}  // namespace agw::detail
