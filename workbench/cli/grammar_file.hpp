// The grammar that a command works on: its operand, the options of the compiler, and what the library loaded.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/driver/loaded.hpp"
#include "compiler/middle/analysis/automaton_limit.hpp"
#include "runtime/command/parse/command_line.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

enum class Warnings { shown, hidden };

class GrammarFile {
 public:
  /// Adds the limits on a grammar, and takes the first operand. The others go to whatever `line` took
  /// operands with before.
  explicit GrammarFile(CommandLine& line);
  GrammarFile(const GrammarFile&) = delete;

  void add_machine_option(CommandLine& line);
  /// For the commands that study a grammar: the symbol that is named becomes its default start.
  void add_start_option(CommandLine& line);
  void use_machine(Machine machine) { machine_ = machine; }

  /// Compiles the grammar so that its values can be explained.
  void keep_equations() { keeps_equations_ = true; }

  /// The same file with the same options, to be read afresh.
  std::unique_ptr<GrammarFile> uncompiled_copy() const;

  /// Prints nothing. False if there are errors.
  bool compile();

  /// Prints the diagnostics, unless they are warnings alone and those are hidden. False if there are errors.
  bool compile(Warnings warnings);

  /// Throws CommandError for a module of declarations alone.
  void require_productions() const;

  /// Whether a parse can run without a user's own C++. If not, prints an error for each `extern fun`.
  bool check_self_contained() const;

  /// Throws a CommandError if the command line named no grammar.
  const std::string& path() const;

  // These need `compile` to have run.

  const Loaded& loaded() const { return *loaded_; }
  const Compiled& compiled() const { return loaded_->compiled(); }
  const Sources& sources() const { return loaded_->sources(); }
  const Diagnostics& diagnostics() const { return loaded_->diagnostics(); }

 private:
  GrammarFile() = default;

  std::string usage_;
  std::optional<std::string> path_;
  std::optional<std::string> start_;
  Machine machine_ = Machine::tuned;
  bool keeps_equations_ = false;
  StateLimit scanner_limit_;
  AutomatonLimit automaton_limit_;
  std::shared_ptr<const Loaded> loaded_;
};

}  // namespace agw::workbench
