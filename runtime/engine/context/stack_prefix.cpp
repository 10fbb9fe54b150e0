#include "runtime/engine/context/stack_prefix.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

StackPrefix::Verdict StackPrefix::try_tokens(std::span<const Token> tokens) {
  kept_ = rows_.size();
  pushed_.clear();
  tried_end_ = end_;
  for (const Token& token : tokens) {
    if (const Verdict verdict = shift(token); verdict != Verdict::fits) return verdict;
    tried_end_ = token.end;
  }
  return Verdict::fits;
}

void StackPrefix::keep_tried() {
  rows_.resize(kept_);
  rows_.insert(rows_.end(), pushed_.begin(), pushed_.end());
  end_ = tried_end_;
}

StackPrefix::Verdict StackPrefix::shift(const Token& token) {
  const std::uint32_t* const cells = actions_.cells();
  // With more empty rules at one position than there are states, the stack would never stop.
  for (std::size_t empties = 0; empties <= tables_.stack.states.size(); tick()) {
    if (cells[top()] == ActionTable::unfilled) actions_.fill(top());
    const std::uint32_t action = cells[top() + token.kind];
    const std::uint32_t payload = ActionTable::payload(action);
    if (ActionTable::tag(action) == ActionTable::shift) {
      pushed_.push_back(payload);
      return Verdict::fits;
    }
    if (ActionTable::tag(action) == ActionTable::special)
      return payload == ActionTable::error ? Verdict::fails : Verdict::conflict;

    const StackRule& rule = tables_.stack.rules[RuleId(payload)];
    if (!rule.nonempty.empty()) return Verdict::conflict;
    if (rule.adjacent && tried_end_ != token.begin) return Verdict::fails;
    if (rule.shape.length == 0) ++empties;
    const std::size_t popped = std::min<std::size_t>(rule.shape.length, pushed_.size());
    pushed_.resize(pushed_.size() - popped);
    kept_ -= rule.shape.length - popped;
    pushed_.push_back(cells[top() + actions_.first_symbol_column() + rule.shape.left]);
  }
  return Verdict::conflict;
}

}  // namespace agw::detail
