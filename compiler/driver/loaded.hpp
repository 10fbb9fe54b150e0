// What lies behind an `agw::Grammar`: its files, its diagnostics and its compiled form. The workbench's tools
// reach it through `Loaded::behind`, since they need more than the library offers.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw {
class Grammar;
struct LoadOptions;
}  // namespace agw

namespace agw::compiler {

class Loaded {
 public:
  /// What a parser needs besides the tables.
  struct Runnable {
    explicit Runnable(const Loaded& grammar);

    Interpreter interpreter;
    std::vector<ExternId> needed_externs;
    bool reads_offsets;
  };

  /// Reads and compiles a grammar. Errors in it are left in `diagnostics()`.
  static std::shared_ptr<const Loaded> load(const std::string& path, const LoadOptions& options);

  static const std::shared_ptr<const Loaded>& behind(const agw::Grammar& grammar);

  const Sources& sources() const { return sources_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  bool is_sound() const { return compiled_.has_value(); }

  // These are only for a sound grammar.

  const Compiled& compiled() const { return *compiled_; }
  const Program& program() const { return compiled_->core.program; }
  /// It is made on first use, since many tools parse nothing. Threads may ask at once.
  const Runnable& runnable() const;

 private:
  explicit Loaded(const LoadOptions& options);

  Sources sources_;
  Diagnostics diagnostics_;
  std::optional<Compiled> compiled_;
  mutable std::mutex runnable_mutex_;
  mutable std::optional<Runnable> runnable_;
};

}  // namespace agw::compiler
