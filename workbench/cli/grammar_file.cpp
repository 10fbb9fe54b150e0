#include "workbench/cli/grammar_file.hpp"

#include <fmt/core.h>

#include "agw/grammar.hpp"
#include "compiler/source/render.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/cli/load_grammar.hpp"
#include "workbench/system/installation.hpp"

namespace agw::workbench {
namespace {

void add_grammar_limits(CommandLine& line, StateLimit& scanner, AutomatonLimit& automaton) {
  const auto add = [&](const char* name, const char* help, std::uint64_t& target, std::uint64_t highest) {
    line.add_number(name, fmt::format("{} (default: {})", help, target), target, 1, highest);
  };
  const std::string outer = std::exchange(line.group, "Limits on the grammar");
  add("--max-scanner-states", "States for the patterns of one mode", scanner.states, StateLimit::highest);
  add("--max-automaton-items", "Items in all LALR(1) states", automaton.items, AutomatonLimit::highest);
  line.group = outer;
}

}  // namespace

GrammarFile::GrammarFile(CommandLine& line) : usage_(fmt::format("usage: {} {}", line.program, line.usage)) {
  add_grammar_limits(line, scanner_limit_, automaton_limit_);
  line.take_operand = [this, take_other = line.take_operand](const std::string& operand) {
    if (!path_) {
      path_ = operand;
    } else if (take_other) {
      take_other(operand);
    } else {
      throw CommandError(fmt::format("`{}` is one operand too many", operand), usage_);
    }
  };
}

void GrammarFile::add_machine_option(CommandLine& line) {
  line.group = "Options";
  line.add_choice("--machine", {"tuned", "basic"}, "The default tables, or those of Schabes's paper",
                  [this](std::size_t choice) { use_machine(choice == 0 ? Machine::tuned : Machine::basic); });
}

void GrammarFile::add_start_option(CommandLine& line) {
  detail::add_start_option(line, start_);
}

std::unique_ptr<GrammarFile> GrammarFile::uncompiled_copy() const {
  std::unique_ptr<GrammarFile> copy(new GrammarFile());
  copy->usage_ = usage_;
  copy->path_ = path_;
  copy->start_ = start_;
  copy->machine_ = machine_;
  copy->keeps_equations_ = keeps_equations_;
  copy->scanner_limit_ = scanner_limit_;
  copy->automaton_limit_ = automaton_limit_;
  return copy;
}

const std::string& GrammarFile::path() const {
  if (!path_) throw CommandError("no grammar is named", usage_);
  return *path_;
}

bool GrammarFile::compile() {
  const std::string& file = path();
  // The command reads the stdlib that is installed beside it, where a user can look at it and add to it.
  const LoadOptions options{.stdlib_folder = find_installation().stdlib,
                            .basic_machine = machine_ == Machine::basic,
                            .max_scanner_states = scanner_limit_.states,
                            .max_automaton_items = automaton_limit_.items,
                            .default_start = start_.value_or(""),
                            .keep_equations = keeps_equations_};
  loaded_ = load_grammar(file, options);
  if (start_ && loaded_->is_sound()) require_start(compiled().tables, *start_);
  return loaded_->is_sound();
}

bool GrammarFile::compile(Warnings warnings) {
  const bool sound = compile();
  if (!sound || warnings == Warnings::shown)
    print_diagnostics(render(diagnostics(), sources(), wants_colour(stderr)));
  return sound;
}

void GrammarFile::require_productions() const {
  if (compiled().grammar.start) return;
  throw CommandError(fmt::format("`{}` has no productions, so there is nothing to parse with", *path_),
                     "add one, such as `S -> \"a\";`, or import the file from a grammar");
}

bool GrammarFile::check_self_contained() const {
  Diagnostics errors;
  for (const ExternId id : needed_externs(compiled())) {
    const Function& function = loaded_->program().externs[id];
    errors
        .error("needs-extern", function.span,
               fmt::format("the grammar calls the `extern fun` `{}`, which only your own C++ can supply",
                           function.name))
        .help(fmt::format("generate C++ with `agw generate {} -o DIR`, and link it with your definition",
                          *path_));
  }
  print_diagnostics(render(errors, sources(), wants_colour(stderr)));
  return errors.error_count() == 0;
}

}  // namespace agw::workbench
