// The options that `parse` and `test` share: parameters, principles, the encoding and the limits.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "agw/detail/parse/engine.hpp"
#include "runtime/command/parse/command_line.hpp"

namespace agw::detail {

struct EngineOptions {
  std::vector<std::string> assignments;  ///< Each `NAME=VALUE`.
  std::string encoding;
  Limits limits;
  std::vector<std::string> principles_off;
  std::optional<std::string> start;
  std::vector<std::string> include_folders;
};

/// `--set`, `--off`, `--encoding` and `--include`.
void add_input_options(CommandLine& line, EngineOptions& options);
void add_start_option(CommandLine& line, std::optional<std::string>& start);
/// Adds the limits on sizes, under a heading of their own. `scope` is the help's phrase for where items and
/// derivations are counted.
void add_limit_options(CommandLine& line, Limits& limits, std::string_view scope);
/// Adds the limits on sizes, and those on the budget of each input.
void add_limit_options(CommandLine& line, Limits& limits);

/// The value of an option that gives a time. Throws CommandError.
double read_seconds(std::string_view option, const std::string& text);

struct Settings {
  std::vector<std::pair<GlobalId, Value>> parameters;
  SymbolId start;  ///< If absent, it is left as it is.
};

/// Throws CommandError if the grammar has no start symbol of that name.
SymbolId require_start(const Tables& tables, const std::string& name);

/// What `--set`, `--off` and `--start` ask for. Throws CommandError.
Settings read_settings(const Tables& tables, const EngineOptions& options);

/// Throws CommandError if the grammar has no principle of that name.
PrincipleId find_principle(const Tables& tables, const std::string& name);

void apply_settings(Engine& engine, const Settings& settings);

/// Throws CommandError if `name` is no encoding that `--encoding` knows.
void check_encoding_name(const std::string& name);

}  // namespace agw::detail
