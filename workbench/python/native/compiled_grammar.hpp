// A loaded grammar, with what Python's calls keep between them: the shapes of its types, and idle parsers.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "agw/grammar.hpp"
#include "workbench/python/native/file_record.hpp"
#include "workbench/python/native/shapes.hpp"

namespace agw::python {

/// What a parser's constants are computed from. A parser is reused only where all of it is the same.
struct Settings {
  std::vector<bool> bound_externs;
  std::vector<std::string> off;
  std::vector<std::pair<std::string, DynamicValue>> parameters;

  friend bool operator==(const Settings&, const Settings&) = default;
};

class CompiledGrammar {
 public:
  struct Parser {
    Settings settings;
    DynamicParser parser;
  };

  CompiledGrammar(Grammar grammar, FileRecord files);

  const Grammar& grammar() const { return grammar_; }
  const FileRecord& files() const { return files_; }
  Shapes& shapes() { return shapes_; }

  // These need the interpreter's lock. A parser serves one call at a time, so threads may share a grammar,
  // and an extern function may parse with the grammar that called it.

  std::unique_ptr<Parser> take_parser(const Settings& settings);
  void give_back(std::unique_ptr<Parser> parser);

 private:
  std::unique_ptr<Parser> make_parser(const Settings& settings);
  DynamicValue call_extern(std::size_t position, const ExternCall& call);

  Grammar grammar_;
  FileRecord files_;
  Shapes shapes_;
  std::deque<std::unique_ptr<Parser>> idle_;  ///< The most recently used comes last.
};

/// Python's objects share it, so it is always destroyed under the lock.
using SharedGrammar = std::shared_ptr<CompiledGrammar>;

/// `_core.Grammar`.
struct GrammarHandle {
  const Grammar& grammar() const { return shared->grammar(); }

  SharedGrammar shared;
};

}  // namespace agw::python
