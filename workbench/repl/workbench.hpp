// One version of a grammar under one set of options: parses whole lines, and a sentence word by word.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "compiler/interpret/interpreter.hpp"
#include "runtime/command/parse/batch_parser.hpp"
#include "workbench/repl/completion.hpp"

namespace agw::workbench {

inline constexpr std::string_view blanks = " \t\r\n";

std::string_view without_blanks(std::string_view text);

/// Its members print their results and errors, and return only the exit status.
class Workbench {
 public:
  /// Throws CommandError if the request does not suit the grammar.
  Workbench(std::shared_ptr<const Compiled> compiled, ParseRequest request);
  Workbench(const Workbench&) = delete;

  const std::shared_ptr<const Compiled>& compiled() const { return compiled_; }

  Status parse(std::string_view text, InputPlace place);

  /// Adds words to the prefix. The first that does not fit is reported, and is taken back with all after it.
  Status extend(std::string_view words);
  /// The same for a line that is typed. Under `layout` it is a new line of the text, unless it fits only as
  /// the rest of the last one.
  Status extend_by_line(std::string_view line);
  void undo(std::size_t words) { prefix_.undo(words); }
  /// The prefix, and the tokens that may follow it.
  void show_prefix() const;
  std::string_view prefix() const { return prefix_.text(); }

  /// For words that go on from the prefix, and for a line as `extend_by_line` takes it.
  Completions complete(std::string_view words);
  Completions complete_line(std::string_view line);

 private:
  void show_error();
  std::optional<std::string> as_new_line(std::string_view line);

  std::shared_ptr<const Compiled> compiled_;
  ParseRequest request_;
  Interpreter interpreter_;
  ParseTask task_;
  BatchParser parser_;
  IncrementalParser prefix_;
  Completer completer_;
};

}  // namespace agw::workbench
