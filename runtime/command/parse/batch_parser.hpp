// Decodes, parses and reports the inputs of a batch.
#pragma once

#include "runtime/api/saved_text.hpp"
#include "runtime/command/parse/batches.hpp"
#include "runtime/command/report/report.hpp"

namespace agw::detail {

/// What all the threads of one command share.
struct ParseTask {
  const Tables& tables;
  const Evaluator& evaluator;
  const ParseRequest& request;
  Settings settings;
};

struct BatchResult {
  Transcript transcript;
  std::size_t rejected = 0;
};

/// Each thread needs a parser of its own.
class BatchParser {
 public:
  explicit BatchParser(const ParseTask& task);

  BatchResult parse(const Batch& batch);
  /// Parses and reports a single input. Throws CommandError where a picture cannot be drawn.
  BatchResult parse(std::string_view bytes, InputPlace place);

  Engine& engine() { return engine_; }

 private:
  void parse_input(std::string_view bytes, std::string_view encoding, InputPlace place,
                   TextOrigin origin = TextOrigin::line);
  void report(const Outcome& outcome, const Input& input, InputPlace place);

  const ParseTask& task_;
  Engine engine_;
  SavedTextParser saved_;
  ParseOptions options_;
  BatchResult result_;
};

}  // namespace agw::detail
