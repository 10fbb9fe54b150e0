// The parser behind `agw parse` and every generated parser: tables and an evaluator, run on one input at a
// time.
#pragma once

#include <memory>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/scan/scanner.hpp"
#include "agw/externs.hpp"
#include "agw/parse_options.hpp"

namespace agw::detail {

struct Tables;
class Evaluator;
class IncrementalParser;
class Input;

/// Reusable; one for each thread. The tables, the evaluator and the externs must outlive it.
class Engine {
 public:
  Engine(const Tables& tables, const Evaluator& evaluator, Externs* externs = nullptr);
  Engine(Engine&&) noexcept;
  Engine& operator=(Engine&&) noexcept;
  ~Engine();

  /// Sets a `param`, for all later parses. The value has the parameter's type.
  void set(GlobalId parameter, Value value);

  /// Chooses one of the start symbols, for all later parses.
  void set_start(SymbolId start);

  /// For the files of `load`: all later parses give their trees, and compute nothing that reads a node.
  void leave_nodes_to_caller();

  /// A rejected input, a constant that fails and a limit are all errors in the outcome.
  Outcome parse(const Input& input, const ParseOptions& options = {});

  /// Begins an empty prefix, with the parameters as they are now. The budgets of work and time are for each
  /// call.
  IncrementalParser incremental(const ParseOptions& options = {});

  /// For scanning outside a parse. It borrows the engine, and a limit makes it fail.
  CloseToken closings();

  /// The values of the constants and parameters in the latest parse.
  const IdVector<GlobalId, Value>& globals() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace agw::detail
