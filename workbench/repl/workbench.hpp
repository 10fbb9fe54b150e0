// One version of a grammar under one set of options: parses whole lines, and a sentence word by word.
#pragma once

#include <memory>

#include "compiler/interpret/interpreter.hpp"
#include "runtime/command/parse/batch_parser.hpp"
#include "workbench/repl/completion.hpp"

namespace agw::workbench {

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
  void undo(std::size_t words) { prefix_.undo(words); }
  /// The prefix, and the tokens that may follow it.
  void show_prefix() const;
  std::string_view prefix() const { return prefix_.text(); }

  Completions complete(std::string_view line) { return completer_.complete(prefix_, line); }

 private:
  void show_error();

  std::shared_ptr<const Compiled> compiled_;
  ParseRequest request_;
  Interpreter interpreter_;
  ParseTask task_;
  BatchParser parser_;
  IncrementalParser prefix_;
  Completer completer_;
};

}  // namespace agw::workbench
