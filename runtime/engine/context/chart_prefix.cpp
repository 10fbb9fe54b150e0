#include "runtime/engine/context/chart_prefix.hpp"

#include <algorithm>
#include <utility>

namespace agw::detail {

ChartPrefix::ChartPrefix(const Tables& tables, const Evaluator& evaluator, Context& context)
    : tables_(tables),
      budget_(tables, [this] { return chart_.measure(); }),
      stepper_(tables, evaluator, context, budget_),
      word_values_(tables),
      chart_(tables, stepper_, word_values_) {
  const RunSettings settings{.bare = true};
  budget_.start(context.limits, settings.total_work);
  stepper_.start(settings);
  chart_.start();
}

bool ChartPrefix::allows(std::span<const Token> tokens) {
  drop_tried();
  for (const Token& token : tokens) {
    KeptColumn column = column_before(token);
    if (!takes(column, token)) {
      chart_.release(column);
      drop_tried();
      return false;
    }
    tried_.push_back({token, std::move(column)});
  }
  return true;
}

bool ChartPrefix::take(const Token& token) {
  const bool is_tried =
      !tried_.empty() && tried_.front().token.kind == token.kind && tried_.front().token.begin == token.begin;
  if (!is_tried && !allows({&token, 1})) return false;

  chart_.release(last_.before);
  last_ = {token, std::move(tried_.front().before)};
  tried_.pop_front();
  ++length_;
  return true;
}

KeptColumn ChartPrefix::column_before(const Token& token) {
  const auto position = static_cast<std::uint32_t>(length_ + tried_.size());
  if (position == 0) return {&chart_.open_first(token, Lookahead::prunes)};

  Step& last = tried_.empty() ? last_ : tried_.back();
  Column& column = chart_.open(*last.before.column, {position, {last.token.begin, last.token.end}, token},
                               Lookahead::prunes);
  chart_.fill(last.before, last.token);
  return {&column, chart_.close_and_keep()};
}

bool ChartPrefix::takes(KeptColumn& column, const Token& token) {
  const auto is_awaited = [&](SymbolId terminal) { return chart_.waits_for(column, terminal); };
  if (std::ranges::none_of(tables_.scanner.kinds[token.kind], is_awaited)) return false;
  if (tables_.guards.empty()) return true;

  // A guard at the start of a predicted rule is tested only when the token is shifted. No item can go on with
  // a lexical error, so with that as the lookahead the shift makes next to nothing.
  const Boundary after{
      column.column->position + 1, {token.begin, token.end}, {token.end, token.end, Token::lexical_error}};
  Column& next = chart_.open(*column.column, after, Lookahead::prunes);
  const bool is_shifted = chart_.fill(column, token);
  chart_.release({&next, chart_.close_and_keep()});
  return is_shifted;
}

void ChartPrefix::drop_tried() {
  for (const Step& step : tried_) chart_.release(step.before);
  tried_.clear();
}

}  // namespace agw::detail
