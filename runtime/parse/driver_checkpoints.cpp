// The part of the driver that leaves checkpoints, and goes on from them.
#include <algorithm>

#include "runtime/parse/driver.hpp"

namespace agw::detail {
namespace {

/// A checkpoint shares the stack's values, so a large map that would have grown in place is copied path by
/// path. The bytes that die with the checkpoint are the measure of that. If they are many for the tokens that
/// it covered, the next one is put off as if the stack were as deep as the input is long.
bool is_costly(std::int64_t freed_bytes, std::uint32_t tokens) {
  constexpr std::int64_t bytes_for_each_token = 32;
  return tokens > 0 && freed_bytes > bytes_for_each_token * tokens;
}

}  // namespace

/// A checkpoint is a copy of the stack, so a deeper stack leaves fewer. They then cost a fixed share of the
/// run.
void Driver::plan_checkpoint(std::uint32_t position, std::size_t size) {
  constexpr std::size_t tokens_for_each_entry = 4;
  const std::size_t interval = stepper_.settings().checkpoint_interval;
  const std::size_t next = position + std::max(interval, tokens_for_each_entry * size);
  stack_.next_checkpoint =
      static_cast<std::uint32_t>(interval == 0 ? UINT32_MAX : std::min<std::size_t>(next, UINT32_MAX));
}

void Driver::leave_checkpoint() {
  const Cursor& cursor = stack_.cursor;
  const Boundary at =
      on_stack_ ? Boundary{cursor.position, {cursor.previous_end, cursor.previous_end}, cursor.token} : at_;
  // A chain that has been dropped for a later token would be missed if that token were mended.
  if (chart_.reach_of_dropped() > at.position) return;
  plan_checkpoint(at.position, (on_stack_ ? stack_.top : chart_.latest_size()) + scanner_->state_size());
  // In a mended input the equation would not have failed, but have left an unknown value.
  if (stepper_.failures() > 0) return;

  Checkpoint checkpoint{.at = at, .is_unpruned = was_unpruned_ && stepper_.statistics().pruned == 0};
  checkpoint.column =
      std::make_shared<HeldColumn>(chart_, on_stack_ ? chart_.share({bottom_}) : chart_.share_latest());
  const RunSettings& settings = stepper_.settings();
  if (settings.scanner == nullptr) checkpoint.scanner = std::make_unique<Scanner>(*scanner_);
  if (stack_.forest != nullptr && stack_.forest->trace) checkpoint.trace = stack_.forest->trace->mark();
  if (on_stack_) {
    checkpoint.entries.assign(stack_.entries.data(), stack_.entries.data() + stack_.top + 1);
    checkpoint.values.assign(stack_.values.data(), stack_.values.data() + stack_.value_count);
    if (stack_.forest != nullptr)
      checkpoint.nodes.assign(stack_.nodes.data(), stack_.nodes.data() + stack_.top + 1);
  }
  const std::int64_t bytes_before = live_value_bytes();
  const std::uint32_t oldest =
      checkpoints_.begin() == checkpoints_.end() ? 0 : checkpoints_.begin()->at.position;
  checkpoints_.add(std::move(checkpoint), settings.most_checkpoints);
  if (settings.pause_at == UINT32_MAX &&
      is_costly(bytes_before - live_value_bytes(), checkpoints_.begin()->at.position - oldest))
    plan_checkpoint(at.position, at.position);
  if (at.position >= settings.pause_at) throw Pause();
}

/// Takes the parse up to the first closed column from the checkpoint on. False if the input is rejected.
bool Driver::restore(const Checkpoint& checkpoint) {
  at_ = checkpoint.at;
  was_unpruned_ = checkpoint.is_unpruned;
  plan_checkpoint(at_.position, checkpoint.entries.size());
  // The nodes that were made after the checkpoint stay in the forest, where no root will reach them.
  if (Forest* forest = stack_.forest) {
    forest->tokens.resize(at_.position + 1);
    if (forest->trace) forest->trace->go_back_to(checkpoint.trace, !checkpoint.entries.empty());
  }
  chart_.go_back_to(*checkpoint.column);
  if (checkpoint.entries.empty()) return true;

  stack_.entries = checkpoint.entries;
  // The entries may come from another driver's stack, and a reduction reads the row that it uncovers.
  for (const StackEntry& entry : stack_.entries) stack_.actions.fill(entry.row);
  stack_.values = checkpoint.values;
  stack_.nodes = checkpoint.nodes;
  stack_.top = checkpoint.entries.size() - 1;
  stack_.value_count = checkpoint.values.size();
  stack_.audit();
  if (uses_stack_) return run_on_stack(chart_.column()) && finish_column();
  stack_.cursor = {at_.next, at_.position, at_.previous.end};
  crossing_.to_chart(chart_.column(), at_);
  return finish_column();
}

void Driver::adopt_syntax_of(const Checkpoint& other) {
  const Column& theirs = *other.column->column;
  Column& first = chart_.open_first({theirs.offset, theirs.offset, theirs.next.kind}, Lookahead::prunes);
  first.cover = theirs.cover;
  first.stack_states = theirs.stack_states;
  checkpoints_.add({.at = other.at,
                    .column = std::make_shared<HeldColumn>(chart_, KeptColumn{&first}),
                    .scanner = std::make_unique<Scanner>(*other.scanner),
                    .entries = other.entries},
                   SIZE_MAX);
}

}  // namespace agw::detail
