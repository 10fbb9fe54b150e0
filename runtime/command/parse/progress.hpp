// A line on a terminal that tells how far a long run over lines has come.
#pragma once

#include <cstddef>

#include "runtime/command/parse/batches.hpp"
#include "runtime/command/report/status_line.hpp"

namespace agw::detail {

class Progress {
 public:
  /// Stays silent unless standard error is a terminal, and nobody is typing the input.
  explicit Progress(const ParseRequest& request);

  void advance(const Batch& batch, std::size_t rejected);

  /// Clears the line from the terminal, so that other output can be printed.
  void erase() { line_.erase(); }

 private:
  StatusLine line_;
  std::size_t lines_ = 0;
  std::size_t rejected_ = 0;
};

}  // namespace agw::detail
