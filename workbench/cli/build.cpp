// `agw build`: a native program that takes the options of `agw parse`.
#include "compiler/back/cpp/emit.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/system/native_program.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

/// A script is executable too, but it is somebody's source.
constexpr OutputKind compiled_program{"a compiled program",
                                      [](std::string_view bytes) { return bytes.starts_with("\177ELF"); }};

}  // namespace

Status build_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  std::string program;
  bool force = false;
  line.add_text("-o,--output", "EXE", "The program to write (default: the grammar's name)", program);
  line.add_flag("--force", "Overwrite a file that is not a compiled program", force);
  grammar.add_machine_option(line);
  line.footer =
      "The C++ compiler is $CXX, else the one that built agw, else c++. $CXXFLAGS are passed to it.";
  if (!line.read(arguments)) return Status::fine;

  if (!grammar.compile(Warnings::shown)) return Status::fault;
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;

  if (program.empty()) program = grammar.compiled().grammar.name;
  check_replaceable(program, compiled_program, grammar.sources(), force);
  replace_file(program, compile_native_program(emit_program(grammar.compiled())), FileMode::executable);
  return Status::fine;
}

}  // namespace agw::workbench
