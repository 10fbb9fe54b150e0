// `agw extension`: a VS Code extension for the grammar's language.
#include <fmt/core.h>

#include <filesystem>

#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/disk/file_status.hpp"
#include "runtime/platform/disk/places.hpp"
#include "runtime/platform/file.hpp"
#include "runtime/platform/shell_word.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/editors/extension_files.hpp"
#include "workbench/system/installation.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

std::string checked_suffix(const std::string& suffix) {
  const bool is_sound = suffix.size() > 1 && suffix.starts_with('.') &&
                        suffix.find_first_of("/\\*") == suffix.npos &&
                        find_invalid_utf8(suffix) == suffix.npos;
  if (!is_sound)
    throw CommandError(fmt::format("`{}` is not a suffix", suffix), "write one such as `--suffix .calc`");
  return suffix;
}

/// The editor starts the server from a folder of its own choice.
std::string path_for_editor(const std::string& path) {
  std::string whole = std::filesystem::canonical(path).string();
  if (find_invalid_utf8(whole) != whole.npos)
    throw CommandError(fmt::format("the path of `{}` is not UTF-8, so JSON cannot hold it", path),
                       "rename it");
  return whole;
}

std::vector<std::string> server_command(const GrammarFile& grammar, const std::string& program) {
  if (program.empty()) {
    const std::string agw = path_of_this_program();
    return {agw.empty() ? "agw" : path_for_editor(agw), "serve", path_for_editor(grammar.path())};
  }
  if (stamp_of_file(program) == FileStamp{} || !may_execute(program))
    throw CommandError(fmt::format("`{}` is not a program", program), "make one with `agw build`");
  return {path_for_editor(program), "--serve"};
}

std::string extension_client() {
  FileContents client = read_file(find_installation().editors + "/vscode/extension.js");
  if (client.error) throw CommandError(*client.error, "install agw again");
  return std::move(client.bytes);
}

}  // namespace

Status extension_command(CommandLine line, Arguments arguments) {
  ExtensionRequest request;
  std::string folder;
  std::string program;
  bool force = false;
  GrammarFile grammar(line);
  line.add("--suffix", "SUFFIX", "How the names of the language's files end, as `.calc`; it may be repeated",
           [&](const std::string& suffix) { request.suffixes.push_back(checked_suffix(suffix)); });
  line.add_text("-o,--output", "DIR", "The folder to write to", folder);
  line.add_text("--program", "EXE", "Serve with this program of `agw build`, in place of `agw serve`",
                program);
  line.add_flag("--force", "Overwrite files that hold something else", force);
  if (!line.read(arguments)) return Status::fine;
  if (request.suffixes.empty())
    throw CommandError("the language's files have no suffix", "add one, as in `--suffix .calc`");
  if (folder.empty()) throw CommandError("no folder is named", "add `-o DIR`");

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  request.command = server_command(grammar, program);
  request.client = extension_client();

  const auto texts = extension_files(grammar.compiled().grammar, request);
  std::vector<OutputFile> files;
  for (const auto& [name, text] : texts) {
    files.push_back({(std::filesystem::path(folder) / name).string(), text});
    // The user may have edited any of them, so only the very same text is known to be ours.
    const std::string& path = files.back().path;
    const bool is_same = stamp_of_file(path) != FileStamp{} && read_file(path).bytes == text;
    check_replaceable(path, {"what this command would write", [](std::string_view) { return false; }},
                      grammar.sources(), force || is_same);
  }
  replace_files(files);
  print_results(
      fmt::format("Wrote the extension `{1}`. To install it:\n\n  cd {0}\n  npm install && npm run package\n"
                  "  code --install-extension {1}-0.1.0.vsix\n",
                  shell_word(folder.starts_with('-') ? "./" + folder : folder),
                  extension_name(grammar.compiled().grammar)));
  return Status::fine;
}

}  // namespace agw::workbench
