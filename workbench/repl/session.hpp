// What `agw repl` does with each line, wherever the lines come from.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "workbench/repl/completion.hpp"
#include "workbench/repl/prompt_options.hpp"
#include "workbench/repl/watched_files.hpp"

namespace agw::workbench {

class Workbench;

/// Reads the grammar afresh, and has its files watched. Prints the errors and gives null, or throws
/// CommandError, if it cannot be used.
using GrammarLoader = std::function<std::shared_ptr<const Compiled>(WatchedFiles&)>;

class Session {
 public:
  Session(GrammarLoader load, PromptOptions options);
  ~Session();

  /// False if the grammar has errors. Throws CommandError for wrong options.
  bool start(bool word_by_word);

  /// Takes one line: a sentence, some words or a command. Prints the results and the errors.
  void enter(std::string_view line);

  /// How the line that is being typed can go on.
  Completions complete(std::string_view line);

  std::string prompt() const;
  bool has_ended() const { return has_ended_; }
  /// The exit status: the worst that any line has had.
  Status status() const { return status_; }

 private:
  struct Command {
    const char* name;
    const char* operand;
    const char* summary;
    void (Session::*run)(const std::string& operand);
  };
  static const Command commands[];
  static std::vector<std::string> command_names();

  void obey(std::string_view line);
  void take_text(std::string_view text);
  void change_option(const std::string& name, const std::string& value);
  void adopt(std::shared_ptr<const Compiled> compiled, const PromptOptions& options);
  void require_words(const char* command) const;
  void raise(Status status) { status_ = std::max(status_, status); }

  void begin_words(const std::string& words);
  void begin_lines(const std::string&);
  void undo(const std::string& count);
  void clear(const std::string&);
  void finish(const std::string&);
  void list_next(const std::string& line);
  void reload(const std::string&);
  void help(const std::string&);
  void quit(const std::string&);

  GrammarLoader load_;
  PromptOptions options_;
  WatchedFiles files_;
  std::unique_ptr<Workbench> workbench_;
  bool word_by_word_ = false;
  bool has_ended_ = false;
  std::size_t line_number_ = 0;
  Status status_ = Status::fine;
};

}  // namespace agw::workbench
