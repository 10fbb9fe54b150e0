// The options and operands of `agw parse` and of built programs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/api/saved_text.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/parse/source.hpp"
#include "runtime/command/report/report_options.hpp"

namespace agw::detail {

struct ParseRequest {
  std::string program;
  std::vector<Source> sources;
  EngineOptions engine;
  ReportOptions report;
  std::uint64_t jobs = 1;
  bool chart_only = false;
  SavedTextOptions saving;
  bool memory_grows = false;  ///< Without `--max-memory`, the limit grows with the input.
  bool ends_process = false;  ///< Nothing follows, so the system can free the values of a sole input.

  /// Declares the options, and takes operands as files.
  void declare(CommandLine& line);

  /// Once the command line is read: fills in the defaults, and refuses options that do not go together.
  void complete();

  bool reads_keyboard() const;

  /// The default for memory grows with the input, so that it stops runaway grammars and not long files.
  Limits limits_for(std::size_t input_bytes) const;
};

}  // namespace agw::detail
