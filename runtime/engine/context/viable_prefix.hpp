// Tells a contextual scanner which tokens continue a viable prefix.
//
// The parse itself cannot tell: conditions prune it, and its stack reduces before it finds that a token does
// not fit. So a recogniser of the syntax alone follows the scanner, and the parse gets the finished tokens.
// They are thus the same whatever then parses them.
//
// The recogniser is the LR automaton until it first meets a conflict, and from there on the chart. After a
// token that does not fit, no prefix is viable; the rest is scanned by what may follow each token anywhere,
// so that recovery has sensible tokens to work on.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "agw/detail/scan/syntax_context.hpp"
#include "runtime/engine/context/chart_prefix.hpp"
#include "runtime/engine/context/neighbours.hpp"
#include "runtime/engine/context/stack_prefix.hpp"

namespace agw::detail {

class ViablePrefix final : public SyntaxContext {
 public:
  /// The evaluator is never run.
  ViablePrefix(const Tables& tables, const Evaluator& evaluator, Context& context);

  bool allows(std::span<const Token> tokens) override;
  void take(const Token& token) override;

 private:
  bool fits(std::span<const Token> tokens, bool keep);

  const Tables& tables_;
  const Evaluator& evaluator_;
  Context& context_;
  std::vector<Token> tokens_;
  std::size_t recognised_ = 0;  ///< The recogniser catches up only when it is asked.
  std::optional<StackPrefix> stack_;
  std::optional<ChartPrefix> chart_;
  std::optional<Neighbours> neighbours_;  ///< Set once a token has not fitted.
};

/// Null unless the grammar has `option contextual`.
std::unique_ptr<ViablePrefix> follow_syntax(const Tables& tables, const Evaluator& evaluator,
                                            Context& context);

}  // namespace agw::detail
