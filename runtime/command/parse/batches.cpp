#include "runtime/command/parse/batches.hpp"

namespace agw::detail {

std::optional<Batch> BatchReader::next(std::size_t most_lines) {
  while (current_ < request_.sources.size()) {
    Batch batch{.source = &request_.sources[current_]};
    if (request_.report.lines) {
      try {
        if (!reader_)
          reader_.emplace(*batch.source, request_.engine.encoding, request_.engine.limits.stream_bytes());
        batch.lines = reader_->read(most_lines);
        if (batch.lines.size() > 0) return batch;
      } catch (const CommandError& error) {
        batch.error = error;
      }
      reader_.reset();
    }
    ++current_;
    if (batch.error || !request_.report.lines) return batch;
  }
  return std::nullopt;
}

}  // namespace agw::detail
