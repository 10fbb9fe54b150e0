#include "runtime/engine/context/viable_prefix.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"

namespace agw::detail {

ViablePrefix::ViablePrefix(const Tables& tables, const Evaluator& evaluator, Context& context)
    : tables_(tables), evaluator_(evaluator), context_(context) {
  if (!tables.stack.states.empty()) stack_.emplace(tables, context.start);
}

void ViablePrefix::take(const Token& token) {
  tick();
  if (tokens_.size() == tokens_.capacity())
    heap::require_room(2 * tokens_.size() * sizeof(Token), "the tokens");
  tokens_.push_back(token);
}

bool ViablePrefix::allows(std::span<const Token> tokens) {
  for (; recognised_ < tokens_.size() && !neighbours_; ++recognised_) {
    if (!fits({&tokens_[recognised_], 1}, true)) neighbours_.emplace(tables_);
  }
  if (!neighbours_) return fits(tokens, false);
  const Token& before = tokens.size() > 1 ? tokens[tokens.size() - 2] : tokens_.back();
  return neighbours_->can_follow(before.kind, tokens.back().kind);
}

/// Whether the tokens continue those that have been recognised. With `keep` they join them.
bool ViablePrefix::fits(std::span<const Token> tokens, bool keep) {
  if (stack_) {
    const StackPrefix::Verdict verdict = stack_->try_tokens(tokens);
    if (verdict == StackPrefix::Verdict::fits && keep) stack_->keep_tried();
    if (verdict != StackPrefix::Verdict::conflict) return verdict == StackPrefix::Verdict::fits;
    stack_.reset();
  }
  if (!chart_) {
    chart_.emplace(tables_, evaluator_, context_);
    for (const Token& token : std::span(tokens_).first(recognised_)) {
      if (!chart_->take(token)) return false;
    }
  }
  return keep ? chart_->take(tokens.front()) : chart_->allows(tokens);
}

std::unique_ptr<ViablePrefix> follow_syntax(const Tables& tables, const Evaluator& evaluator,
                                            Context& context) {
  return tables.scanner.contextual ? std::make_unique<ViablePrefix>(tables, evaluator, context) : nullptr;
}

}  // namespace agw::detail
