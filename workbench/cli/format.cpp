// `agw format`: lays out grammar files in place.
#include "workbench/format/format.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/file.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

/// The line, from 1, on which two different texts part.
std::ptrdiff_t first_changed_line(std::string_view before, std::string_view after) {
  const auto change = std::ranges::mismatch(before, after).in1;
  return std::count(before.begin(), change, '\n') + 1;
}

Status format_file(const std::string& path, bool only_checks) {
  const bool is_piped = path == "-";
  std::error_code failure;
  if (!is_piped && !only_checks && std::filesystem::is_other(path, failure))
    throw CommandError("cannot rewrite `" + path + "`: it is not a regular file",
                       "pass it as `-`, on standard input");
  const FileContents contents = is_piped ? read_standard_input() : read_file(path);
  if (contents.error) throw CommandError(*contents.error);

  const std::string shown = is_piped ? "<stdin>" : path;
  const FormattedGrammar formatted = format_grammar(contents.bytes, shown);
  for (const agw::Diagnostic& error : formatted.errors) print_diagnostics(error.rendered);
  if (!formatted.text) return Status::fault;

  const bool has_changed = *formatted.text != contents.bytes;
  if (only_checks && has_changed) {
    const std::string line = std::to_string(first_changed_line(contents.bytes, *formatted.text));
    print_results(shown + ':' + line + ": not formatted\n");
    return Status::rejected;
  }
  if (!only_checks && is_piped) print_results(*formatted.text);
  if (!only_checks && !is_piped && has_changed) replace_file(path, *formatted.text);
  return Status::fine;
}

}  // namespace

Status format_command(CommandLine line, Arguments arguments) {
  std::vector<std::string> paths;
  bool only_checks = false;
  line.take_operand = [&paths](const std::string& path) { paths.push_back(path); };
  line.add_flag("--check", "Change nothing, and list the files that would change", only_checks);
  line.footer =
      "A FILE of `-` is standard input, and is printed. A file with a syntax error is left as it is.\n"
      "Exit status: 0 done; 1 `--check` has listed a file; 2 errors.";
  if (!line.read(arguments)) return Status::fine;
  if (paths.empty()) throw CommandError("no file is named", "usage: " + line.program + ' ' + line.usage);

  Status status = Status::fine;
  for (const std::string& path : paths) {
    try {
      status = std::max(status, format_file(path, only_checks));
    } catch (const CommandError& error) {
      print_diagnostics(describe(error, line.program));
      status = Status::fault;
    }
  }
  return status;
}

}  // namespace agw::workbench
