#include "workbench/server/open_grammars.hpp"

#include <algorithm>
#include <utility>

#include "workbench/server/fixes.hpp"

namespace agw::workbench::server {
namespace {

using namespace std::chrono_literals;
using Clock = SlowChecks::Clock;

// Where the slow checks are quick, the diagnostics wait for them, so that their marks do not blink at each
// keystroke. Otherwise they start after a pause in the typing. Either way the same marks are there in the
// end.
constexpr auto quick_checks = 50ms;
constexpr auto patience_at_first = 500ms;
constexpr auto patience_after_edit = 100ms;
constexpr auto pause_in_typing = 300ms;

}  // namespace

OpenGrammars::OpenGrammars(service::Editor& editor, std::string stdlib_folder)
    : editor_(editor), stdlib_folder_(std::move(stdlib_folder)), slow_checks_([this] { announce(); }) {}

void OpenGrammars::announce() {
  if (is_announced_.exchange(true)) return;
  editor_.post([this] {
    is_announced_ = false;
    if (is_current_) editor_.show(gather_diagnostics());
  });
}

void OpenGrammars::analyse(const std::vector<std::string>& changed, const std::stop_token& stop) {
  const std::vector<std::string> open = editor_.open_paths();
  grammars_.remove_if(
      [&](const OpenGrammar& grammar) { return std::ranges::count(open, grammar.project->root()) == 0; });
  for (OpenGrammar& grammar : grammars_) {
    const Project& old = *grammar.project;
    if (std::ranges::none_of(changed, [&](const std::string& path) { return old.files().was_asked(path); }))
      continue;
    grammar.checks.reset();
    auto project = std::make_unique<Project>(old.root(), editor_, stdlib_folder_, &old);
    outdated_.push_back(std::exchange(grammar.project, std::move(project)));
    grammar.is_fresh = true;
  }

  const auto is_imported = [&](const std::string& path, const OpenGrammar* except) {
    return std::ranges::any_of(grammars_, [&](const OpenGrammar& other) {
      return &other != except && other.project->includes(path);
    });
  };
  for (const std::string& path : open) {
    if (is_table(path) || is_imported(path, nullptr) || stop.stop_requested()) continue;
    auto project = std::make_unique<Project>(path, editor_, stdlib_folder_, nullptr);
    grammars_.emplace_back().project = std::move(project);
  }
  for (auto grammar = grammars_.begin(); grammar != grammars_.end();)
    grammar =
        is_imported(grammar->project->root(), &*grammar) ? grammars_.erase(grammar) : std::next(grammar);
}

void OpenGrammars::update(const std::vector<std::string>& changed, const service::Budget& budget) {
  is_current_ = false;
  unopened_.reset();
  outdated_.clear();
  try {
    analyse(changed, budget.stop);
  } catch (...) {
    // Only a stopped update is repeated, so after any other failure the old analyses would stay for good.
    if (!budget.stop.stop_requested()) grammars_.clear();
    throw;
  }
  if (budget.stop.stop_requested()) return;

  std::vector<std::string> watched;
  const Clock::time_point now = Clock::now();
  for (OpenGrammar& grammar : grammars_) {
    for (std::string& path : grammar.project->files().asked()) watched.push_back(std::move(path));
    if (std::exchange(grammar.is_fresh, false)) order_slow_checks(grammar, budget, now);
  }
  editor_.watch(watched);
  editor_.show(gather_diagnostics());
  is_current_ = !budget.stop.stop_requested();
  outdated_.clear();
}

void OpenGrammars::order_slow_checks(OpenGrammar& grammar, const service::Budget& budget,
                                     Clock::time_point now) {
  const Project& project = *grammar.project;
  if (project.analysis().has_errors()) return;
  grammar.checks.emplace(slow_checks_,
                         SlowChecks::Order{project.root(), project.files().snapshot(), stdlib_folder_,
                                           budget.seconds, now + pause_in_typing});
  if (grammar.time_of_checks > quick_checks) return;
  const Clock::duration patience = grammar.time_of_checks ? patience_after_edit : patience_at_first;
  const bool is_done = grammar.checks->wait_for(SlowChecks::Stage::tested, now + patience, budget.stop);
  if (!is_done && !budget.stop.stop_requested()) grammar.time_of_checks = patience;
}

service::DiagnosticsByFile OpenGrammars::gather_diagnostics() {
  service::DiagnosticsByFile shown;
  for (OpenGrammar& grammar : grammars_) {
    SlowChecks::Findings found = grammar.checks ? grammar.checks->findings() : SlowChecks::Findings();
    const bool is_compiled = found.stage != SlowChecks::Stage::waiting;
    add_diagnostics(*grammar.project,
                    is_compiled ? found.diagnostics : grammar.project->analysis().diagnostics(), shown);
    if (found.timings) grammar.timings = std::move(*found.timings);
    if (found.stage == SlowChecks::Stage::tested) grammar.time_of_checks = found.time_taken;
  }
  return shown;
}

std::vector<const Project*> OpenGrammars::projects_for(const std::string& path) {
  std::vector<const Project*> projects;
  for (const OpenGrammar& grammar : grammars_) projects.push_back(grammar.project.get());
  std::stable_partition(projects.begin(), projects.end(),
                        [&](const Project* project) { return project->includes(path); });
  if (projects.empty() || !projects.front()->includes(path)) {
    unopened_ = std::make_unique<Project>(path, editor_, stdlib_folder_, nullptr);
    projects.insert(projects.begin(), unopened_.get());
  }
  return projects;
}

Timings OpenGrammars::timings_of(const Project& project, const service::Budget& budget) {
  for (const OpenGrammar& grammar : grammars_) {
    if (grammar.project.get() != &project) continue;
    if (!grammar.checks) return grammar.timings;
    const auto patience = std::chrono::duration<double>(std::min(budget.seconds / 2, 60.0));
    grammar.checks->wait_for(SlowChecks::Stage::compiled,
                             Clock::now() + std::chrono::ceil<Clock::duration>(patience), budget.stop);
    return grammar.checks->findings().timings.value_or(grammar.timings);
  }
  return {};
}

}  // namespace agw::workbench::server
