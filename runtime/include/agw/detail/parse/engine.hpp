// The parser behind `agw parse` and every generated parser: tables and an evaluator, run on one input at a
// time.
#pragma once

#include <memory>
#include <stop_token>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/scan/scanner.hpp"
#include "agw/limits.hpp"

namespace agw {

struct Tables;
class Evaluator;
class Externs;
class IncrementalParser;
class Input;

struct ParseOptions {
  Limits limits;
  bool forest = false;     ///< Record the forest, which counts and trees need.
  bool why = false;        ///< For a rejected input, look for the analyses of least cost.
  bool conflicts = false;  ///< List the conflicts in the statistics.
  bool stack = true;       ///< Use the deterministic path. It changes nothing but the speed.
  /// Without it, an error of the kind `condition` does not say which one failed, and violations lack their
  /// own messages. That saves several runs over a rejected input.
  bool diagnose = true;
  std::stop_token stop;  ///< A request from any thread ends the parse with an error of the kind `limit`.
};

/// Reusable; one for each thread. The tables, the evaluator and the externs must outlive it.
class Engine {
 public:
  Engine(const Tables& tables, const Evaluator& evaluator, Externs* externs = nullptr);
  Engine(Engine&&) noexcept;
  Engine& operator=(Engine&&) noexcept;
  ~Engine();

  /// Sets a `param`, for all later parses. The value has the parameter's type.
  void set(GlobalId parameter, Value value);

  /// A rejected input, a constant that fails and a limit are all errors in the outcome.
  Outcome parse(const Input& input, const ParseOptions& options = {});

  /// Begins an empty prefix, with the parameters as they are now. Of the options it heeds `limits`,
  /// `forest` and `stop`. The budgets of work and time are for each call.
  IncrementalParser incremental(const ParseOptions& options = {});

  /// For scanning outside a parse. It borrows the engine, and a limit makes it fail.
  CloseToken closings();

  /// The values of the constants and parameters in the latest parse.
  const IdVector<GlobalId, Value>& globals() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace agw
