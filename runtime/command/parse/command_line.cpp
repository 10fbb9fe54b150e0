#include "runtime/command/parse/command_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <new>

#include "agw/limits.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/surroundings.hpp"

namespace agw::detail {

void CommandLine::add(std::string names, std::string value_name, std::string help, ArgumentTaker take) {
  options.push_back({std::move(names), std::move(value_name), std::move(help), group, std::move(take)});
}

void CommandLine::add_flag(std::string names, std::string help, bool& target) {
  add(std::move(names), {}, std::move(help), [&target](const std::string&) { target = true; });
}

void CommandLine::add_text(std::string names, std::string value_name, std::string help, std::string& target) {
  add(names, std::move(value_name), std::move(help), [names, &target](const std::string& text) {
    if (text.empty()) throw CommandError(fmt::format("`{}` is empty", names.substr(names.find("--"))));
    target = text;
  });
}

void CommandLine::add_number(std::string name, std::string help, std::uint64_t& target, std::uint64_t least,
                             std::uint64_t most) {
  add(name, "N", std::move(help), [name, least, most, &target](const std::string& text) {
    const char* const end = text.data() + text.size();
    const auto [stop, failure] = std::from_chars(text.data(), end, target);
    if (failure == std::errc::result_out_of_range) {
      throw CommandError(fmt::format("{} is too large for `{}`", text, name));
    }
    if (failure != std::errc() || stop != end || target < least) {
      throw CommandError(fmt::format("`{}` takes a whole number from {} up, not `{}`", name, least, text));
    }
    if (target > most) throw CommandError(fmt::format("`{}` takes at most {}, not {}", name, most, text));
  });
}

void CommandLine::add_choice(std::string name, std::vector<std::string> choices, std::string help,
                             std::function<void(std::size_t)> take) {
  std::string listed;
  for (const std::string& choice : choices) listed += (listed.empty() ? "" : ", ") + choice;

  add(name, "NAME", fmt::format("{}: {}", help, listed), [=](const std::string& text) {
    const auto choice = std::find(choices.begin(), choices.end(), text);
    if (choice == choices.end()) {
      throw CommandError(fmt::format("`{}` is not a choice of `{}`", text, name),
                         "the choices are " + listed);
    }
    take(choice - choices.begin());
  });
  options.back().choices = std::move(choices);
}

int run_command(const std::string& program, const std::function<Status()>& command) {
  const auto fail = [&](const CommandError& error, Status status) {
    print_diagnostics(describe(error, program));
    return static_cast<int>(status);
  };
  settle_surroundings();
  try {
    const Status status = command();
    return static_cast<int>(status == Status::fine && diagnostics_were_lost() ? Status::fault : status);
  } catch (const CommandError& error) {
    return fail(error, Status::fault);
  } catch (const LimitReached& limit) {
    return fail(CommandError(limit.message + remedy_of(limit)), Status::limit);
  } catch (const std::bad_alloc&) {
    return fail(CommandError("the system's memory limit was reached"), Status::limit);
  } catch (const std::exception& error) {
    return fail(CommandError(error.what()), Status::fault);
  }
}

}  // namespace agw::detail
