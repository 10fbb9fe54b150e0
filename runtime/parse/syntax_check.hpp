// Runs the context-free base over a rejected input, from one stop to the next.
//
// Conditions prune the first parse, and its stack reduces before it finds that a token does not fit, so that
// parse can tell neither where the syntax ends nor what might have come there. This one has no attributes. It
// starts from a checkpoint of the first parse where it can, and runs on the stack. Once it has stopped, it
// goes over the tokens since its last checkpoint again, in the chart, which gives the prefix before the stop.
#pragma once

#include <optional>

#include "runtime/engine/mend/mended_tokens.hpp"
#include "runtime/engine/mend/repair.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

/// A token that does not fit.
struct Stop {
  Recognition failure;  ///< It has the token, and what was expected.
  Prefix prefix;
};

class SyntaxCheck {
 public:
  SyntaxCheck(const Tables& tables, const Evaluator& evaluator, Context& context)
      : tables_(tables), driver_(tables, evaluator, context), chart_(tables, driver_.chart()) {}

  /// `first` has made the first parse. `total_work` bounds the search for the first stop.
  void begin(const Driver& first, bool stack, std::uint64_t total_work);
  /// No prefix may be left by then.
  void clear();

  /// Nothing if it gets to the end, or to a limit, or some way past the token numbered `pause_at`.
  std::optional<Stop> next_stop(std::uint32_t pause_at = UINT32_MAX);
  /// The run that has reached a limit, if one has.
  const std::optional<Recognition>& limited() const { return limited_; }

  /// From the first stop on, all runs read these tokens.
  MendedTokens& keep_tokens(const Stop& first);
  /// Lets the next run go on after the repair, which has been made in the tokens.
  void go_on_after(const Repair& repair);

  /// The first so many tokens, which must be known to fit. Throws LimitReached.
  Prefix prefix(std::uint32_t size);
  /// The size of the shortest prefix that comes from the same checkpoint as the one of this size.
  std::uint32_t first_near(std::uint32_t size);
  PrefixChart& chart() { return chart_; }

 private:
  Recognition run_from(const Checkpoint* checkpoint, RunSettings settings);
  std::size_t most_checkpoints() const;

  const Tables& tables_;
  Driver driver_;
  PrefixChart chart_;
  bool uses_stack_ = true;
  std::uint64_t total_work_ = UINT64_MAX;
  bool is_at_end_ = false;
  std::optional<Recognition> limited_;
  std::optional<MendedTokens> tokens_;
};

}  // namespace agw::detail
