// Decides which of the open files are grammars and which are their modules, and keeps their diagnostics
// fresh.
#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "runtime/command/service/service.hpp"
#include "workbench/server/project.hpp"
#include "workbench/server/slow_checks.hpp"

namespace agw::workbench::server {

/// An open file is a grammar of its own unless another open one imports it, directly or not.
class OpenGrammars {
 public:
  OpenGrammars(service::Editor& editor, std::string stdlib_folder);

  void update(const std::vector<std::string>& changed, const service::Budget& budget);
  bool work_while_idle() { return slow_checks_.work_while_idle(); }

  /// All of them, with one that has the file first. If none has it, it is analysed alone.
  std::vector<const Project*> projects_for(const std::string& path);

  /// Waits for the later stages. If the grammar has errors, they are those of the last time that it had none.
  Timings timings_of(const Project& project, const service::Budget& budget);

 private:
  struct OpenGrammar {
    std::unique_ptr<Project> project;
    bool is_fresh = true;  ///< It has been analysed, and its slow checks are not yet ordered.
    std::optional<SlowChecks::Ticket> checks;
    std::optional<SlowChecks::Clock::duration> time_of_checks;  ///< Of the last that ended.
    Timings timings;
  };

  void analyse(const std::vector<std::string>& changed, const std::stop_token& stop);
  void order_slow_checks(OpenGrammar& grammar, const service::Budget& budget,
                         SlowChecks::Clock::time_point now);
  service::DiagnosticsByFile gather_diagnostics();
  void announce();

  service::Editor& editor_;
  std::string stdlib_folder_;
  std::atomic<bool> is_announced_ = false;
  bool is_current_ = true;  ///< False from the start of an update until one has come to its end.
  SlowChecks slow_checks_;
  std::list<OpenGrammar> grammars_;
  std::unique_ptr<Project> unopened_;
  /// Freeing an analysis takes time, so that waits until the diagnostics are shown.
  std::vector<std::unique_ptr<Project>> outdated_;
};

}  // namespace agw::workbench::server
