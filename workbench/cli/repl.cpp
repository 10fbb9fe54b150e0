// `agw repl`: a prompt that parses, on a terminal or from a pipe.

#include "runtime/base/text/encoding.hpp"
#include "runtime/command/parse/line_reader.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/terminal.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/cli/line_editor.hpp"
#include "workbench/repl/session.hpp"

namespace agw::workbench {
namespace {

std::shared_ptr<const Compiled> load_afresh(const GrammarFile& named, WatchedFiles& files) {
  const std::shared_ptr<GrammarFile> grammar = named.uncompiled_copy();
  const bool sound = grammar->compile(Warnings::hidden);
  for (std::size_t file = 0; file < grammar->sources().size(); ++file)
    files.watch(grammar->sources()[FileId(file)].path);
  if (!sound) return nullptr;
  grammar->require_productions();
  if (!grammar->check_self_contained()) return nullptr;
  return {grammar, &grammar->compiled()};
}

void converse(Session& session) {
  LineEditor editor([&](std::string_view line) { return session.complete(line); });
  print_diagnostics("Type a sentence, or :help. Tab completes a word, and Ctrl-D leaves.\n");
  while (!session.has_ended()) {
    const std::optional<std::string> line = editor.read(session.prompt());
    if (!line) return;
    session.enter(*line);
  }
}

void read_piped_lines(Session& session) {
  const Source standard_input;
  LineReader reader(standard_input, "");
  while (!session.has_ended()) {
    const Lines lines = reader.read(1);
    if (lines.size() == 0) return;
    const DecodedText decoded = decode_text(lines[0], lines.encoding);
    session.enter(decoded.error ? lines[0] : decoded.text());
  }
}

}  // namespace

Status repl_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  bool word_by_word = false;
  line.add_flag("--words", "Begin word by word: each line adds to the sentence", word_by_word);
  grammar.add_machine_option(line);
  PromptOptions options;
  options.declare(line);
  line.footer = "At the prompt, `:help` lists the commands. The grammar is read again when its files change.";
  if (!line.read(arguments)) return Status::fine;

  Session session([&](WatchedFiles& files) { return load_afresh(grammar, files); }, std::move(options));
  if (!session.start(word_by_word)) return Status::fault;
  if (is_terminal(stdin) && is_terminal(stdout)) {
    converse(session);
    return Status::fine;
  }
  read_piped_lines(session);
  return session.status();
}

}  // namespace agw::workbench
