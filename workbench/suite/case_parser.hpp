// Parses the input of a test case, with the case's own parameters and start symbol.
#pragma once

#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/api/saved_text.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "workbench/suite/test_case.hpp"

namespace agw::workbench {

/// What holds for all the tests of a run.
struct TestSetup {
  Settings settings;  ///< A test's own `with` overrides them.
  Limits limits;
  std::string encoding;                      ///< Of the files of a `test from`.
  std::vector<std::string> include_folders;  ///< Where `load` looks, besides the folder of a file.
  std::stop_token stop;
};

struct ParsedCase {
  std::shared_ptr<const std::string> text;  ///< What `input` and the values borrow from.
  Input input = Input();
  Outcome outcome;
  bool is_undecodable = false;  ///< Its one error says so, and nothing has been parsed.
};

/// Each thread needs its own. The grammar and the evaluator must outlive it.
class CaseParser {
 public:
  CaseParser(const Compiled& compiled, const Evaluator& evaluator, TestSetup setup);

  TestSetup& setup() { return setup_; }

  /// The limits and the stop token are those of the setup. Throws CommandError if a file cannot be read.
  ParsedCase parse(const TestCase& chosen, ParseOptions options);
  /// The constants and parameters of the latest parse.
  const IdVector<GlobalId, Value>& globals() const {
    return (own_engine_ ? *own_engine_ : engine_).globals();
  }

 private:
  Engine make_engine() const;
  Engine& engine_for(const Test& test);
  ParsedCase parse_within_limits(const TestCase& chosen, const ParseOptions& options);

  const Tables& tables_;
  const Evaluator& evaluator_;
  TestSetup setup_;
  Engine engine_;
  std::optional<Engine> own_engine_;  ///< Of a test that sets parameters.
  SavedTextParser saved_;
};

}  // namespace agw::workbench
