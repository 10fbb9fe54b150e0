#include "workbench/repl/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/repl/workbench.hpp"
#include "workbench/system/note.hpp"

namespace agw::workbench {
namespace {

bool is_command(std::string_view line) {
  return line.starts_with(':') && !line.starts_with("::");
}

/// `::` stands for a colon that begins a sentence.
std::string_view unescaped(std::string_view line) {
  return line.substr(line.starts_with("::") ? 1 : 0);
}

}  // namespace

const Session::Command Session::commands[] = {
    {"words", "[TEXT]", "Parse word by word: each line adds to the sentence", &Session::begin_words},
    {"undo", "[N]", "Take back the last word, or N words", &Session::undo},
    {"clear", "", "Take back all the words", &Session::clear},
    {"done", "", "End the sentence and parse it, as an empty line does", &Session::finish},
    {"lines", "", "Parse each line as a sentence again", &Session::begin_lines},
    {"next", "[TEXT]", "List the words that may follow, as Tab does", &Session::list_next},
    {"reload", "", "Read the grammar again, even if no file has changed", &Session::reload},
    {"help", "", "Show this list", &Session::help},
    {"quit", "", "Leave, as Ctrl-D does", &Session::quit},
};

std::vector<std::string> Session::command_names() {
  std::vector<std::string> names;
  for (const Command& command : commands) names.push_back(fmt::format(":{}", command.name));
  for (const std::string& option : PromptOptions::names()) names.push_back(":" + option);
  return names;
}

Session::Session(GrammarLoader load, PromptOptions options)
    : load_(std::move(load)), options_(std::move(options)) {}
Session::~Session() = default;

bool Session::start(bool word_by_word) {
  std::shared_ptr<const Compiled> compiled = load_(files_);
  if (!compiled) return false;
  adopt(std::move(compiled), options_);
  if (word_by_word) begin_words("");
  return true;
}

void Session::enter(std::string_view line) {
  ++line_number_;
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (files_.changed() && without_blanks(line) != ":reload") reload("");
  try {
    is_command(line) ? obey(line) : take_text(unescaped(line));
  } catch (const CommandError& error) {
    print_diagnostics(describe(error, "agw repl"));
    raise(Status::fault);
  }
}

void Session::take_text(std::string_view text) {
  if (without_blanks(text).empty()) {
    if (!workbench_->prefix().empty()) finish("");
  } else if (word_by_word_) {
    raise(workbench_->extend_by_line(text));
    workbench_->show_prefix();
  } else {
    raise(workbench_->parse(text, {"<stdin>", line_number_}));
  }
}

void Session::obey(std::string_view line) {
  const std::string typed(line.substr(0, line.find_first_of(blanks)));
  const std::string operand(without_blanks(line.substr(typed.size())));
  const std::vector<std::string> names = command_names();
  // An abbreviation means the first command that begins so.
  auto name = std::ranges::find(names, typed);
  if (name == names.end() && typed.size() > 1)
    name = std::ranges::find_if(names, [&](const std::string& each) { return each.starts_with(typed); });
  if (name == names.end()) {
    throw CommandError(
        fmt::format("there is no command `{}`", typed),
        suggest_or(typed, names, "`:help` lists them; write `::` for a colon that begins a text"));
  }

  const std::size_t index = name - names.begin();
  if (index >= std::size(commands)) return change_option(name->substr(1), operand);
  if (!operand.empty() && *commands[index].operand == '\0')
    throw CommandError(fmt::format("nothing may follow `{}`", *name));
  (this->*commands[index].run)(operand);
}

void Session::change_option(const std::string& name, const std::string& value) {
  PromptOptions changed = options_;
  const std::string state = changed.change(name, value);
  adopt(workbench_->compiled(), changed);
  options_ = std::move(changed);
  print_note(state);
}

/// Switches to a new grammar or new options. The words of an unfinished sentence are parsed again under them,
/// and are kept up to the first that no longer fits.
void Session::adopt(std::shared_ptr<const Compiled> compiled, const PromptOptions& options) {
  auto fresh = std::make_unique<Workbench>(std::move(compiled), options.request());
  if (workbench_ && !workbench_->prefix().empty()) raise(fresh->extend(workbench_->prefix()));
  workbench_ = std::move(fresh);
}

void Session::reload(const std::string&) {
  try {
    if (std::shared_ptr<const Compiled> compiled = load_(files_)) {
      adopt(std::move(compiled), options_);
      return print_note("the grammar is reloaded");
    }
  } catch (const CommandError& error) {
    print_diagnostics(describe(error, "agw repl"));
  }
  print_note("the last good version of the grammar stays in use");
  raise(Status::fault);
}

void Session::require_words(const char* command) const {
  if (word_by_word_) return;
  throw CommandError(fmt::format("`:{}` works on a sentence that is entered word by word", command),
                     "begin one with `:words`");
}

void Session::begin_words(const std::string& words) {
  word_by_word_ = true;
  raise(workbench_->extend(words));
  workbench_->show_prefix();
}

void Session::begin_lines(const std::string&) {
  word_by_word_ = false;
  workbench_->undo(SIZE_MAX);
}

void Session::undo(const std::string& count) {
  require_words("undo");
  std::size_t words = 1;
  const char* const end = count.data() + count.size();
  const auto [stop, failure] = std::from_chars(count.data(), end, words);
  if (!count.empty() && (failure != std::errc() || stop != end))
    throw CommandError(fmt::format("`:undo` takes a number of words, not `{}`", count));
  workbench_->undo(words);
  workbench_->show_prefix();
}

void Session::clear(const std::string&) {
  require_words("clear");
  workbench_->undo(SIZE_MAX);
  workbench_->show_prefix();
}

/// The text goes through the parser of whole lines, so that its results and errors are those of `agw parse`.
void Session::finish(const std::string&) {
  require_words("done");
  const Status status = workbench_->parse(workbench_->prefix(), {"<prefix>"});
  if (status == Status::fine) workbench_->undo(SIZE_MAX);
  raise(status);
}

void Session::list_next(const std::string& line) {
  const Completions found = workbench_->complete(line + " ");
  std::string listed;
  for (const std::string& choice : found.choices())
    listed += (listed.empty() ? "" : "  ") + printable(choice);
  listed.empty() ? print_note("no word may follow") : print_results(listed + "\n");
}

void Session::help(const std::string&) {
  std::string text = "A line is parsed as a sentence. Tab completes a word. Commands may be abbreviated.\n\n";
  for (const Command& command : commands)
    text +=
        fmt::format("  {:<15}{}\n", fmt::format(":{} {}", command.name, command.operand), command.summary);
  print_results(
      text +
      "\nThe options that `agw repl --help` lists are commands too, as in `:count`, `:why`, `:trees 2`\n"
      "or `:set NAME=VALUE`. An option that is on is taken back by its name alone.\n");
}

void Session::quit(const std::string&) {
  has_ended_ = true;
}

Completions Session::complete(std::string_view line) {
  if (line.starts_with(":words ") || line.starts_with(":next ")) return workbench_->complete(line.substr(6));
  if (!is_command(line)) return workbench_->complete_line(unescaped(line));
  Completions found;
  for (const std::string& name : command_names()) {
    if (name.starts_with(line)) found.words.emplace(name, name.substr(line.size()));
  }
  return found;
}

std::string Session::prompt() const {
  if (!word_by_word_) return workbench_->compiled()->grammar.name + "> ";
  constexpr std::size_t longest = 48;
  const std::string_view words = workbench_->prefix();
  std::size_t begin = words.size() - std::min(words.size(), longest);
  while (begin < words.size() && is_continuation_byte(words[begin])) ++begin;
  return fmt::format("[{}{}] ", begin > 0 ? "..." : "", printable(words.substr(begin)));
}

}  // namespace agw::workbench
