// Gives a rejected input all its errors, and the readings and trees of what is left.
//
// The Mender works on syntax alone, a little way past the first error. The parse with attributes then goes on
// from its last checkpoint before the change, over the mended tokens and into the text itself. So one error
// costs only the tokens around it. If that parse fails again, the Mender goes through all the rest, and the
// parse goes on once more.
//
// Where conditions then leave no reading, the input is parsed as for `--why`, and the conditions that the
// cheapest analysis breaks become errors.
#pragma once

#include "agw/detail/parse/outcome.hpp"
#include "agw/parse_options.hpp"
#include "runtime/parse/mender.hpp"
#include "runtime/parse/scan_errors.hpp"

namespace agw::detail {

class Recovery {
 public:
  /// The driver has just failed under `first`. If those settings have a forest, it is `forest`. The outcome
  /// has the first error.
  Recovery(const Tables& tables, const Input& input, const ParseOptions& options, Driver& driver,
           const RunSettings& first, std::shared_ptr<Forest> forest, Outcome& outcome);

  /// Whether the options or the grammar ask for more than `%error`.
  bool mends_anything() const { return options_.recover || tables_.recovers; }

  void after_syntax_error(SyntaxCheck& syntax, Stop stop, ScanErrors& scan);
  void after_false_condition();

 private:
  std::optional<Recognition> parse_mended(Mender& mender);
  Recognition go_on(Mender& mender);
  void add_errors(const Mender& mender, ScanErrors& scan);
  void explain_loss(Mender& mender, const Recognition& run);
  bool relax_conditions(Mender* mender);
  void keep(Recognition run, const Mender* mender);

  const Tables& tables_;
  const Input& input_;
  const ParseOptions& options_;
  Driver& driver_;
  RunSettings settings_;
  std::shared_ptr<Forest> forest_;
  Outcome& outcome_;
};

}  // namespace agw::detail
