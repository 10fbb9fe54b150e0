// Divides the inputs of a command into pieces of work, in order.
#pragma once

#include <optional>

#include "runtime/command/parse/line_reader.hpp"
#include "runtime/command/parse/parse_request.hpp"

namespace agw::detail {

/// Some lines of a source, or the error in reading them, or else the whole source, which is yet to be read.
struct Batch {
  const Source* source = nullptr;
  Lines lines;
  std::optional<CommandError> error;
};

class BatchReader {
 public:
  explicit BatchReader(const ParseRequest& request) : request_(request) {}

  /// The next batch, or nothing once every source is used up.
  std::optional<Batch> next(std::size_t most_lines);

 private:
  const ParseRequest& request_;
  std::size_t current_ = 0;
  std::optional<LineReader> reader_;
};

}  // namespace agw::detail
