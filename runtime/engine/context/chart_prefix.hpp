// Follows a prefix with a chart that has no attributes, and tries tokens after it without losing its place.
//
// Guards test the token after a column, so each token that is tried gets a column of its own before it.
#pragma once

#include <cstdint>
#include <deque>
#include <span>

#include "runtime/engine/chart/chart.hpp"

namespace agw::detail {

class ChartPrefix {
 public:
  ChartPrefix(const Tables& tables, const Evaluator& evaluator, Context& context);
  ChartPrefix(const ChartPrefix&) = delete;

  bool allows(std::span<const Token> tokens);
  /// Adds the token to the prefix, if it fits.
  bool take(const Token& token);

 private:
  struct Step {
    Token token;
    KeptColumn before;
  };

  KeptColumn column_before(const Token& token);
  bool takes(KeptColumn& column, const Token& token);
  void drop_tried();

  const Tables& tables_;
  Budget budget_;
  Stepper stepper_;
  WordValues word_values_;
  Chart chart_;
  std::uint32_t length_ = 0;  ///< Of the prefix.
  Step last_;                 ///< Of the prefix.
  std::deque<Step> tried_;    ///< Those that have fitted since. They are likely to be taken next.
};

}  // namespace agw::detail
