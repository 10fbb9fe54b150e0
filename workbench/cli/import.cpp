// `agw import`: another tool's grammar as an `.ag` file.
#include "workbench/import/import.hpp"

#include <fmt/core.h>

#include "compiler/source/render.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/file.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

struct ImportRequest {
  std::optional<std::string> path;
  std::string output;
  std::optional<ForeignFormat> format;
  std::string start;
  std::string encoding;
  bool every_parse = false;
  bool force = false;
};

/// An earlier import is not replaced either, because it is meant to be edited.
constexpr OutputKind imported_grammar{"empty", [](std::string_view) { return false; }};

void declare_import(CommandLine& line, ImportRequest& request, const std::string& usage) {
  line.take_operand = [&](const std::string& operand) {
    if (request.path) throw CommandError(fmt::format("`{}` is one operand too many", operand), usage);
    request.path = operand;
  };
  line.add_text("-o,--output", "G.ag", "The file to write (default: standard output)", request.output);
  line.add_choice("--from", {"nltk", "bison", "abnf", "antlr"},
                  "The format (default: by the file's name or text)",
                  [&](std::size_t choice) { request.format = static_cast<ForeignFormat>(choice); });
  line.add_text("--start", "NAME", "The start symbol (default: the declared one, or the first)",
                request.start);
  line.add_text("--encoding", "NAME", "The file's encoding (default: UTF-8, or else Windows-1252)",
                request.encoding);
  line.add_flag("--every-parse", "Keep the parses that Bison or ANTLR would drop", request.every_parse);
  line.add_flag("--force", "Overwrite the output file", request.force);
  line.footer = "Whatever is left out is listed on standard error. The file `-` is standard input.";
}

std::optional<std::string> convert_file(const ImportRequest& request, Sources& sources,
                                        Diagnostics& diagnostics) {
  const bool is_piped = *request.path == "-";
  const FileContents contents = is_piped ? read_standard_input() : read_file(*request.path);
  if (contents.error) throw CommandError(*contents.error);
  const std::string path = is_piped ? "<stdin>" : *request.path;
  const std::optional<FileId> file =
      add_foreign_source(path, contents.bytes, request.encoding, sources, diagnostics);
  if (!file) return std::nullopt;

  const std::optional<ForeignFormat> format =
      request.format ? request.format : recognise_format(sources[*file]);
  if (!format) {
    throw CommandError(fmt::format("cannot tell the format of `{}`", path),
                       "name it with `--from nltk`, `--from bison`, `--from abnf` or `--from antlr`");
  }
  if (!request.output.empty()) check_replaceable(request.output, imported_grammar, sources, request.force);
  std::optional<std::string> grammar = import_grammar(*file, *format, request.start, sources, diagnostics,
                                                      request.every_parse, request.encoding);
  // The source may have named further files, and those are not replaced either.
  if (grammar && !request.output.empty())
    check_replaceable(request.output, imported_grammar, sources, request.force);
  return grammar;
}

}  // namespace

Status import_command(CommandLine line, Arguments arguments) {
  const std::string usage = fmt::format("usage: {} {}", line.program, line.usage);
  ImportRequest request;
  declare_import(line, request, usage);
  if (!line.read(arguments)) return Status::fine;
  if (!request.path) throw CommandError("no file is named", usage);
  if (!request.encoding.empty()) check_encoding_name(request.encoding);
  if (request.output == "-") request.output.clear();

  Sources sources;
  Diagnostics diagnostics;
  const std::optional<std::string> grammar = convert_file(request, sources, diagnostics);
  print_diagnostics(render(diagnostics, sources, wants_colour(stderr)));
  if (!grammar) return Status::fault;
  request.output.empty() ? print_results(*grammar) : replace_file(request.output, *grammar);
  return Status::fine;
}

}  // namespace agw::workbench
