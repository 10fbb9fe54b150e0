#include "compiler/driver/loaded.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "agw/grammar.hpp"
#include "compiler/driver/compile.hpp"
#include "compiler/forms/grammar/reads_offsets.hpp"
#include "compiler/front/load/load.hpp"
#include "runtime/platform/large_stack.hpp"

namespace agw::compiler {
namespace {

void choose_limit(const char* name, std::optional<std::uint64_t> chosen, std::uint64_t highest,
                  std::uint64_t& limit) {
  if (!chosen) return;
  if (*chosen < 1 || *chosen > highest)
    throw std::invalid_argument(
        fmt::format("agw: `{}` must be from 1 to {}, not {}", name, highest, *chosen));
  limit = *chosen;
}

CompileOptions compile_options_for(const LoadOptions& chosen) {
  CompileOptions options{.stdlib = chosen.stdlib_folder,
                         .machine = chosen.basic_machine ? Machine::basic : Machine::tuned,
                         .start = chosen.default_start,
                         .explains = chosen.keep_equations};
  choose_limit("max_scanner_states", chosen.max_scanner_states, StateLimit::highest, options.scanner.states);
  choose_limit("max_automaton_items", chosen.max_automaton_items, AutomatonLimit::highest,
               options.automaton.items);
  return options;
}

void destroy_loaded(const Loaded* loaded) {
  with_large_stack(compiler_stack_bytes, [loaded] { delete loaded; });
}

}  // namespace

Loaded::Runnable::Runnable(const Loaded& grammar)
    : interpreter(grammar.program(), grammar.compiled().actions),
      needed_externs(compiler::needed_externs(grammar.compiled())),
      reads_offsets(compiler::reads_offsets(grammar.compiled().grammar)) {}

Loaded::Loaded(const LoadOptions& options) : sources_(options.files) {}

std::shared_ptr<const Loaded> Loaded::load(const std::string& path, const LoadOptions& options) {
  const CompileOptions compile_options = compile_options_for(options);
  const std::shared_ptr<Loaded> loaded(new Loaded(options), destroy_loaded);
  with_large_stack(compiler_stack_bytes, [&] {
    if (const std::optional<FileId> file = load_source(path, loaded->sources_, loaded->diagnostics_))
      loaded->compiled_ = compile(*file, loaded->sources_, loaded->diagnostics_, compile_options);
  });
  return loaded;
}

const std::shared_ptr<const Loaded>& Loaded::behind(const agw::Grammar& grammar) {
  return grammar.loaded_;
}

const Loaded::Runnable& Loaded::runnable() const {
  const std::lock_guard lock(runnable_mutex_);
  if (!runnable_) with_large_stack(compiler_stack_bytes, [this] { runnable_.emplace(*this); });
  return *runnable_;
}

}  // namespace agw::compiler
