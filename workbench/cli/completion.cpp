// `agw completion`: a script for bash, zsh or fish, made from the commands' own descriptions.
#include <fmt/core.h>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/shell_word.hpp"
#include "workbench/cli/commands.hpp"

namespace agw::workbench {
namespace {

using ShellOption = CommandOutline::Option;

std::string spaced(const std::vector<std::string>& words, std::string_view separator = " ") {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    if (special.find(character) != special.npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

bool takes_path(const ShellOption& option) {
  const std::string& name = option.value_name;
  return name == "FILE" || name == "DIR" || name == "EXE" || name == "G.ag";
}

/// The words that a command's operands are chosen from. Empty if they are paths, or if it has none.
std::string operand_choices(const Command& command) {
  return command.function == completion_command ? "bash zsh fish" : "";
}

std::string bash_case(const Command& command) {
  std::string values;
  std::vector<std::string> names;
  for (const ShellOption& option : command.outline().options) {
    names.insert(names.end(), option.names.begin(), option.names.end());
    if (option.value_name.empty()) continue;
    const std::string offer = takes_path(option) ? "paths=1" : "words=" + shell_word(spaced(option.choices));
    values += fmt::format("        {}) {} ;;\n", spaced(option.names, " | "), offer);
  }
  const std::string operands = operand_choices(command);
  return fmt::format(R"(    {})
      case $previous in
{}        *) if [[ $current == -* ]]; then words={}; else {}; fi ;;
      esac
      ;;
)",
                     command.name, values, shell_word(spaced(names)),
                     operands.empty() ? "paths=1" : "words=" + shell_word(operands));
}

std::string bash_script() {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands()) {
    names.emplace_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(R"(# Completion of agw for bash, written by `agw completion bash`.
_agw() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} command='' words='' paths=''
  ((COMP_CWORD > 1)) && command=${{COMP_WORDS[1]}}
  # Bash makes three words of --format=svg.
  if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  case $command in
    '' | help) words='{} --help --version' ;;
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  if [[ $paths ]]; then compopt -o default; fi
}}
complete -F _agw agw
)",
                     spaced(names), cases);
}

std::string zsh_case(const Command& command) {
  std::string text = fmt::format("  {})\n    _arguments -S", command.name);
  for (const ShellOption& option : command.outline().options) {
    const bool valued = !option.value_name.empty();
    const std::string action = takes_path(option)       ? "_files"
                               : option.choices.empty() ? " "
                                                        : '(' + spaced(option.choices) + ')';
    for (const std::string& name : option.names) {
      const char* attachment = !valued ? "" : name.starts_with("--") ? "=" : "+";
      std::string rule = fmt::format("*{}{}[{}]", name, attachment, with_backslashes(option.help, "\\[]"));
      if (valued) rule += fmt::format(":{}:{}", option.value_name, action);
      text += " \\\n      " + shell_word(rule);
    }
  }
  const std::string operands = operand_choices(command);
  return fmt::format("{} \\\n      {}\n    ;;\n", text,
                     shell_word(operands.empty() ? "*:file:_files" : "1:shell:(" + operands + ')'));
}

std::string zsh_script() {
  std::string described;
  std::string cases;
  for (const Command& command : commands()) {
    described += fmt::format("    {}\n", shell_word(fmt::format("{}:{}", command.name, command.summary)));
    cases += zsh_case(command);
  }
  return fmt::format(R"(#compdef agw
# Completion of agw for zsh, written by `agw completion zsh`.
if ((CURRENT == 2)); then
  local -a known=(
{}  )
  _describe command known
  return
fi

shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     described, cases);
}

std::string fish_word(std::string_view text) {
  return '\'' + with_backslashes(text, "\\'") + '\'';
}

std::string fish_script() {
  std::string text = "# Completion of agw for fish, written by `agw completion fish`.\n";
  for (const Command& command : commands()) {
    text += fmt::format("\ncomplete -c agw -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                        fish_word(command.summary));
    const std::string within =
        fmt::format("complete -c agw -n '__fish_seen_subcommand_from {}'", command.name);
    if (const std::string operands = operand_choices(command); !operands.empty())
      text += fmt::format("{} -f -a {}\n", within, fish_word(operands));
    for (const ShellOption& option : command.outline().options) {
      text += within;
      for (const std::string& name : option.names)
        text += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
      if (!option.value_name.empty()) text += takes_path(option) ? " -r" : " -x";
      if (!option.choices.empty()) text += " -a " + fish_word(spaced(option.choices));
      text += fmt::format(" -d {}\n", fish_word(option.help));
    }
  }
  return text;
}

}  // namespace

Status completion_command(CommandLine line, Arguments arguments) {
  std::optional<std::string> shell;
  take_one_operand(line, shell);
  line.footer = "An installed agw has these scripts where each shell looks for them.";
  if (!line.read(arguments)) return Status::fine;

  if (shell == "bash") {
    print_results(bash_script());
  } else if (shell == "zsh") {
    print_results(zsh_script());
  } else if (shell == "fish") {
    print_results(fish_script());
  } else {
    throw CommandError(shell ? fmt::format("there is no completion for `{}`", *shell) : "no shell is named",
                       "the shells are bash, zsh and fish");
  }
  return Status::fine;
}

}  // namespace agw::workbench
