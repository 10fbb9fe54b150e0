// The options that `parse` and `test` share: parameters, the encoding and the limits.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "runtime/cli/command_line.hpp"
#include "runtime/parse/engine.hpp"

namespace agw {

struct EngineOptions {
  std::vector<std::string> assignments;  ///< Each `NAME=VALUE`.
  std::string encoding;
  Limits limits;
};

/// `--set` and `--encoding`.
void add_input_options(CommandLine& line, EngineOptions& options);
/// In a group of their own.
void add_limit_options(CommandLine& line, Limits& limits);

using Settings = std::vector<std::pair<GlobalId, Value>>;

/// Throws CommandError.
Settings read_settings(const Tables& tables, const std::vector<std::string>& assignments);

void apply_settings(Engine& engine, const Settings& settings);

/// Throws CommandError if `--encoding` cannot take it.
void check_encoding_name(const std::string& name);

}  // namespace agw
