// Parses a text as it is typed: takes tokens, tells what may follow, and takes tokens back.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/value/input.hpp"
#include "agw/parse_options.hpp"

namespace agw::detail {

struct Context;
struct Tables;
class Evaluator;

/// `Engine::incremental` makes one. It needs the engine's tables, evaluator and externs, but not the engine.
class IncrementalParser {
 public:
  /// With a `fault`, such as a constant that has no value, no prefix is viable.
  IncrementalParser(const Tables& tables, const Evaluator& evaluator, const Context& context,
                    const ParseOptions& options, std::optional<Error> fault);
  IncrementalParser(IncrementalParser&&) noexcept;
  IncrementalParser& operator=(IncrementalParser&&) noexcept;
  ~IncrementalParser();

  /// Adds whole tokens, in UTF-8, and gives `viable()`. If the grammar skips spaces, one is put before them,
  /// or a line end after a comment that runs to the end of its line. Tokens are added even where they do not
  /// fit, until they are undone.
  bool feed(std::string_view text);
  /// The same with no space before them, as `~` asks.
  bool feed_adjacent(std::string_view text);

  /// Takes back the last tokens, or all if there are fewer.
  void undo(std::size_t tokens = 1);
  /// Takes back all but the first bytes of `text()`.
  void truncate(std::size_t bytes);

  /// Whether the prefix would be viable after `text`.
  bool allows(std::string_view text);

  /// Whether some analysis of all the tokens is alive. A condition counts once the children that it reads
  /// are complete; a late one counts only at the finish.
  bool viable() const;
  /// Why the prefix is not viable.
  const std::optional<Error>& error() const;

  /// The tokens that may follow, sorted and named as in `Error::expected`.
  std::vector<std::string> expected() const;
  /// The same as symbols, without the end of input.
  std::vector<SymbolId> expected_terminals() const;
  bool can_end() const;

  /// In tokens. Of those that a `layout` makes, only NEWLINE counts.
  std::size_t size() const;
  /// How many of the first tokens are a viable prefix.
  std::size_t viable_size() const;
  /// All that has been fed and not undone. Offsets count in it.
  std::string_view text() const;

  /// The outcome if the input ended here. Feeding and undoing can go on afterwards.
  Outcome outcome();
  /// `text()`, in a form that later calls do not change.
  Input input();

 protected:
  const Tables& tables() const;

 private:
  class Prefix;
  std::unique_ptr<Prefix> prefix_;
};

}  // namespace agw::detail
