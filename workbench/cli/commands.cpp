#include "workbench/cli/commands.hpp"

#include <sstream>

namespace agw::workbench {
namespace {

constexpr Command table[] = {
    {"new", "NAME", "Start a project: a grammar, its tests, and a C++ program.", new_command},
    {"check", "G.ag", "Report the errors and warnings of a grammar.", check_command},
    {"format", "FILE...", "Lay out grammar files, in place.", format_command},
    {"parse", "G.ag [FILE...]", "Parse text at once, with no C++ compiler.", parse_command},
    {"generate", "G.ag -o DIR", "Write a parser as C++: NAME.hpp and NAME.cpp.", generate_command},
    {"build", "G.ag -o EXE", "Compile a native program that works like `agw parse`.", build_command},
    {"test", "G.ag [SUITE...]", "Run the grammar's `test` declarations, and suite files.", test_command},
    {"sentences", "G.ag", "Print the sentences that a grammar accepts: all, or random ones.",
     sentences_command},
    {"import", "FILE -o G.ag", "Convert an NLTK, Bison, ANTLR or ABNF grammar.", import_command},
    {"tables", "G.ag", "Print the states, ACTION, GOTOk and GOTOnk.", tables_command},
    {"trace", "G.ag -e TEXT", "Show every item that a textbook algorithm deduces.", trace_command},
    {"transform", "G.ag --to FORM", "Print an equivalent grammar in another form.", transform_command},
    {"repl", "G.ag", "Parse at a prompt: line by line, or word by word with undo.", repl_command},
    {"serve", "[G.ag]", "Be an editor's language server: for `.ag` files, or for G's language.",
     serve_command},
    {"extension", "G.ag -o DIR", "Write a VS Code extension for G's language.", extension_command},
    {"manual", "", "Print the manual page, for `man -l -`.", manual_command},
    {"completion", "SHELL", "Print the completion script for bash, zsh or fish.", completion_command},
};

CommandLine blank_line(const Command& command) {
  const std::string operands = command.operands;
  return {.program = std::string("agw ") + command.name,
          .usage = operands + (operands.empty() ? "" : " ") + "[OPTIONS]",
          .summary = command.summary};
}

}  // namespace

std::span<const Command> commands() {
  return table;
}

Status Command::run(Arguments arguments) const {
  return function(blank_line(*this), arguments);
}

CommandOutline Command::outline() const {
  CommandOutline outline;
  CommandLine line = blank_line(*this);
  line.inspect = [&](const CommandLine& described) {
    outline = {described.usage, described.footer, {{{"-h", "--help"}, "", "Print the command's options"}}};
    for (const CommandLine::Option& option : described.options) {
      std::vector<std::string> names;
      std::istringstream listed(option.names);
      for (std::string one; std::getline(listed, one, ',');) names.push_back(one);
      outline.options.push_back({names, option.value_name, option.help, option.choices});
    }
  };
  function(std::move(line), {});
  return outline;
}

void take_one_operand(CommandLine& line, std::optional<std::string>& target) {
  line.take_operand = [&line, &target](const std::string& operand) {
    if (target) throw surplus_operand(line, operand);
    target = operand;
  };
}

CommandError surplus_operand(const CommandLine& line, const std::string& operand) {
  return CommandError("`" + operand + "` is one operand too many",
                      "usage: " + line.program + ' ' + line.usage);
}

}  // namespace agw::workbench
