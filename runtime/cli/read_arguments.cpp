// Reads a command line with CLI11, which is slow to compile and is therefore seen here alone.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "runtime/cli/command_line.hpp"
#include "runtime/report/console.hpp"
#include "runtime/tables/version.hpp"
#include "runtime/text/suggest.hpp"

namespace agw {
namespace {

class HelpFormatter final : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) { column_width(26); }

  std::string make_usage(const CLI::App*, std::string name) const override {
    return fmt::format("\nUsage: {} {}\n", name, usage_);
  }

 private:
  std::string usage_;
};

/// Operands are taken from the arguments that CLI11 leaves over, because it would read a positional `[a,b]`
/// as a list, and would lose their order among the options.
class ArgumentReader {
 public:
  explicit ArgumentReader(const CommandLine& line) : line_(line), app_(line.summary, line.program) {
    app_.formatter(std::make_shared<HelpFormatter>(line.usage));
    if (!line.footer.empty()) app_.footer(line.footer);
    app_.allow_extras();
    app_.set_help_flag("-h,--help", "Print this help");
    app_.set_version_flag("--version", fmt::format("agw {}", version()), "Print the version of agw");
    for (const CommandLine::Option& option : line.options) declare(option);
  }

  bool read(std::span<char* const> arguments) {
    try {
      app_.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
      print_results(app_.help());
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
      app_.add_flag_callback(
              option.names, [&option] { option.take({}); }, option.help)
          ->group(option.group);
      return;
    }
    const CLI::callback_t take = [this, &option](const CLI::results_t& values) {
      take_operands();
      option.take(values.back());
      return true;
    };
    app_.add_option(option.names, take, option.help)
        ->type_name(option.value_name)
        ->group(option.group)
        ->trigger_on_parse();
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
  return ArgumentReader(*this).read(arguments);
}

}  // namespace agw
