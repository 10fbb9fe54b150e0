// Reads a command line with CLI11, which is slow to compile and is therefore seen here alone.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "agw/detail/tables/version.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/command/parse/command_line.hpp"
#include "runtime/command/report/console.hpp"

namespace agw::detail {
namespace {

std::string help_row(const std::string& names, const std::string& help) {
  return fmt::format("  {:<26} {}\n", names, help);
}

/// Not CLI11's own help, whose layout changes from one of its versions to the next.
std::string help_text(const CommandLine& line) {
  std::vector<std::pair<std::string, std::string>> groups{
      {"Options",
       help_row("-h,--help", "Print this help") + help_row("--version", "Print the version of agw")}};
  for (const CommandLine::Option& option : line.options) {
    auto group = std::ranges::find_if(groups, [&](const auto& known) { return known.first == option.group; });
    if (group == groups.end()) group = groups.emplace(group, option.group, "");
    group->second += help_row(option.names + ' ' + option.value_name, option.help);
  }

  std::string text = fmt::format("{}\n\nUsage: {} {}\n", line.summary, line.program, line.usage);
  for (const auto& [heading, rows] : groups) text += fmt::format("\n{}:\n{}", heading, rows);
  return line.footer.empty() ? text : fmt::format("{}\n{}\n", text, line.footer);
}

/// Operands are taken from the arguments that CLI11 leaves over, because it would read a positional `[a,b]`
/// as a list, and would lose their order among the options.
class ArgumentReader {
 public:
  explicit ArgumentReader(const CommandLine& line) : line_(line), app_(line.summary, line.program) {
    app_.allow_extras();
    app_.set_help_flag("-h,--help");
    app_.set_version_flag("--version", fmt::format("agw {}", version()));
    for (const CommandLine::Option& option : line.options) declare(option);
  }

  bool read(std::span<char* const> arguments) {
    try {
      app_.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
      print_results(help_text(line_));
      return false;
    } catch (const CLI::CallForVersion& request) {
      print_results(fmt::format("{}\n", request.what()));
      return false;
    } catch (const CLI::ParseError& error) {
      throw CommandError(error.what(), pointer_to_help());
    }
    take_operands();
    return true;
  }

 private:
  void declare(const CommandLine::Option& option) {
    if (option.value_name.empty()) {
      app_.add_flag_callback(option.names, [&option] { option.take({}); });
      return;
    }
    const CLI::callback_t take = [this, &option](const CLI::results_t& values) {
      take_operands();
      option.take(values.back());
      return true;
    };
    app_.add_option(option.names, take)->type_name(option.value_name)->trigger_on_parse();
  }

  void take_operands() {
    const std::vector<std::string> left_over = app_.remaining();
    for (; taken_ < left_over.size(); ++taken_) {
      const std::string& argument = left_over[taken_];
      if (options_ended_ || argument.size() < 2 || argument.front() != '-') {
        line_.take_operand(argument);
      } else if (argument == "--") {
        options_ended_ = true;
      } else {
        refuse_option(argument.substr(0, argument.find('=')));
      }
    }
  }

  [[noreturn]] void refuse_option(const std::string& name) const {
    std::vector<std::string> known;
    for (const CLI::Option* option : app_.get_options()) {
      for (const std::string& long_name : option->get_lnames()) known.push_back("--" + long_name);
    }
    throw CommandError(fmt::format("there is no option `{}`", name),
                       suggest_or(name, known, pointer_to_help()));
  }

  std::string pointer_to_help() const { return fmt::format("`{} --help` lists the options", line_.program); }

  const CommandLine& line_;
  CLI::App app_;
  std::size_t taken_ = 0;
  bool options_ended_ = false;
};

}  // namespace

bool CommandLine::read(std::span<char* const> arguments) const {
  if (inspect) {
    inspect(*this);
    return false;
  }
  return ArgumentReader(*this).read(arguments);
}

}  // namespace agw::detail
