#include "workbench/sentences/builder.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "compiler/middle/plan/schedule.hpp"
#include "runtime/engine/derive/word_values.hpp"

namespace agw::workbench {

PhraseBuilder::PhraseBuilder(Sketch sketch, const Setup& setup)
    : sketch_(std::move(sketch)),
      start_(setup.start),
      strict_{.limits = setup.limits, .globals = setup.globals},
      tolerant_(strict_) {
  if (setup.watched) tolerant_.globals[setup.tables.principles[setup.watched].off] = Value::boolean(true);
  plan_moves(setup.watched);
  classify_words(setup);
  measure_phrases();
  measure_contexts();
}

void PhraseBuilder::plan_moves(PrincipleId watched) {
  const auto is_watched = [&](const Statement& statement) {
    return watched && statement.condition && core().conditions[statement.condition].principle == watched;
  };
  ActionSet actions(core().program);
  for (const CoreRule& rule : core().rules) {
    std::vector<Move>& moves = moves_.emplace_back();
    for (ScheduledStep& step : schedule(rule, core(), actions)) {
      Move& move = moves.emplace_back();
      move.width = step.action.outputs.size();
      move.is_watched = std::ranges::any_of(step.action.statements, is_watched);
      move.action = actions.add(std::move(step.action));
    }
  }
  interpreter_ = std::make_unique<Interpreter>(core().program, actions.so_far());
}

PhraseBuilder::WordKey PhraseBuilder::key_of(SymbolId terminal, std::span<const Value> columns,
                                             std::string_view text) const {
  const std::vector<bool>& followed = sketch_.followed[terminal];
  std::vector<Value> values(followed.size());
  for (std::size_t slot = 0; slot < columns.size() && slot + 1 < values.size(); ++slot) {
    if (followed[slot]) values[slot] = columns[slot];
  }
  if (followed.back()) values.back() = Value::string(text);
  return {terminal, std::move(values)};
}

void PhraseBuilder::classify_words(const Setup& setup) {
  WordValues word_values(setup.tables);
  for (const WordId id : setup.vocabulary.words().ids()) {
    const Word& word = setup.vocabulary.words()[id];
    for (const WordEntry entry : word.entries) {
      const auto [place, is_new] =
          class_of_word_.try_emplace(key_of(entry.terminal, word_values.of(entry), word.text),
                                     static_cast<std::uint32_t>(word_classes_.size()));
      if (is_new) word_classes_.push_back({entry.terminal, place->first.second});
      std::vector<WordId>& words = word_classes_[place->second].words;
      if (words.empty() || words.back() != id) words.push_back(id);
    }
  }
}

std::optional<std::uint32_t> PhraseBuilder::find_word_class(SymbolId terminal, std::span<const Value> columns,
                                                            std::string_view text) const {
  const auto found = class_of_word_.find(key_of(terminal, columns, text));
  return found == class_of_word_.end() ? std::nullopt : std::optional(found->second);
}

void PhraseBuilder::measure_phrases() {
  shortest_.assign(core().symbols.size(), no_length);
  rests_.resize(core().rules.size());
  for (const WordClass& words : word_classes_) shortest_[words.terminal] = 1;
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const RuleId id : core().rules.ids()) {
      tick();
      const CoreRule& rule = core().rules[id];
      std::vector<std::uint32_t>& rests = rests_[id];
      rests.assign(rule.right.size() + 1, 0);
      for (std::size_t position = rule.right.size(); position-- > 0;) {
        const Child& child = rule.right[position];
        const std::uint32_t length = std::max(shortest_[child.symbol], child.nonempty ? 1U : 0U);
        rests[position] = std::min(no_length, rests[position + 1] + length);
      }
      if (rests.front() >= shortest_[rule.left]) continue;
      shortest_[rule.left] = rests.front();
      has_changed = true;
    }
  }
}

void PhraseBuilder::measure_contexts() {
  context_.assign(core().symbols.size(), no_length);
  context_[start_] = 0;
  const auto is_usable = [&](RuleId id) {
    return context_[core().rules[id].left] < no_length && rests_[id].front() < no_length;
  };
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const RuleId id : core().rules.ids()) {
      tick();
      const CoreRule& rule = core().rules[id];
      const std::vector<std::uint32_t>& rests = rests_[id];
      for (std::size_t position = 0; is_usable(id) && position < rule.right.size(); ++position) {
        const std::uint32_t around =
            context_[rule.left] + rests.front() - (rests[position] - rests[position + 1]);
        if (around >= context_[rule.right[position].symbol]) continue;
        context_[rule.right[position].symbol] = around;
        has_changed = true;
      }
    }
  }
  for (const RuleId id : core().rules.ids()) {
    if (!is_usable(id)) continue;
    rules_.push_back(id);
    if (std::ranges::any_of(moves_[id], &Move::is_watched)) watched_rules_.push_back(id);
  }
}

bool PhraseBuilder::asks_for_touch(RuleId rule) const {
  const std::optional<Guard>& guard = core().symbols[core().rules[rule].left].guard;
  return guard && guard->adjacent;
}

bool PhraseBuilder::run(ActionId action, std::span<const Value> item, std::span<const Value> child,
                        Context& context) {
  context.steps = context.depth = 0;
  Frame frame{context, item.data(), child.data(), out_.data()};
  try {
    return interpreter_->run(action, frame);
  } catch (const Failure&) {
    return false;
  }
}

PhraseBuilder::Result PhraseBuilder::step(RuleId rule, std::size_t position, std::span<const Value> item,
                                          std::span<const Value> child) {
  spend_work(1);
  const Move& move = moves_[rule][position];
  out_.resize(move.width);
  try {
    if (!move.action || run(move.action, item, child, strict_)) return Result::allowed;
    return move.is_watched && run(move.action, item, child, tolerant_) ? Result::violates : Result::refused;
  } catch (const LimitReached&) {
    // If the limit was that of the whole run, and not of this one try, the next unit of work throws again.
    spend_work(1);
    return Result::too_large;
  }
}

}  // namespace agw::workbench
