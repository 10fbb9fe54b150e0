#include "workbench/ambiguity/composer.hpp"

#include <algorithm>

namespace agw::workbench {

Sentence Composer::compose(const Overlap& overlap, Length spare, bool at_random) {
  constexpr std::size_t most_chances = 200;
  at_random_ = at_random;
  chances_left_ = at_random ? most_chances : 0;
  spare_ = spare;

  Sentence sentence;
  for (const Piece piece : overlap.pieces) {
    if (piece.also) {
      sentence.push_back(choose_sample(piece));
    } else {
      append_phrase(piece.symbol, false, sentence);
    }
  }
  for (SymbolId symbol = overlap.root; symbol != tables_.default_start();) {
    const Occurrence parent = choose_parent(symbol);
    const std::span<const Step> steps = tables_.rules[parent.rule].steps;
    Sentence before;
    append_steps(steps.first(parent.position), before);
    sentence.insert(sentence.begin(), before.begin(), before.end());
    append_steps(steps.subspan(parent.position + 1), sentence);
    symbol = tables_.rules[parent.rule].left;
  }
  return sentence;
}

bool Composer::takes_a_chance() {
  if (chances_left_ == 0) return false;
  --chances_left_;
  return random_() % 8 != 0;
}

/// Whether enough spare tokens are left to choose `length` tokens in place of the `least` possible. If so,
/// they are spent.
bool Composer::affords(Length length, Length least) {
  if (length < least || length - least > spare_) return false;
  spare_ -= length - least;
  return true;
}

Occurrence Composer::choose_parent(SymbolId symbol) {
  const SymbolMeasures& measures = skeleton_[symbol];
  while (takes_a_chance()) {
    const Occurrence parent = measures.occurrences[random_() % measures.occurrences.size()];
    if (affords(skeleton_.context_of(parent), measures.context)) return parent;
  }
  return measures.parent;
}

void Composer::append_steps(std::span<const Step> steps, Sentence& sentence) {
  for (const Step& step : steps) append_phrase(step.symbol, skeleton_.can_vanish(step), sentence);
}

void Composer::append_phrase(SymbolId symbol, bool can_vanish, Sentence& sentence) {
  const SymbolMeasures& measures = skeleton_[symbol];
  while (!measures.rules.empty() && takes_a_chance()) {
    const Rule& rule = tables_.rules[measures.rules[random_() % measures.rules.size()]];
    if (affords(skeleton_.length_of(rule), can_vanish ? 0 : measures.length))
      return append_steps(rule.steps, sentence);
  }
  if (can_vanish) return;
  for (const SymbolId terminal : measures.phrase) sentence.push_back(choose_sample({terminal}));
}

std::uint32_t Composer::choose_sample(Piece piece) {
  const auto fits = [&](std::uint32_t index) {
    if (!piece.also) return true;
    const Sample& sample = samples_.all()[index];
    return std::ranges::count(
               piece.also == piece.symbol ? sample.doubled : tables_.scanner.kinds[sample.kind], piece.also) >
           0;
  };
  const std::vector<std::uint32_t>& choices = samples_.of(piece.symbol);
  std::size_t choice = at_random_ ? random_() % choices.size() : 0;
  while (!fits(choices[choice])) choice = (choice + 1) % choices.size();
  return choices[choice];
}

}  // namespace agw::workbench
