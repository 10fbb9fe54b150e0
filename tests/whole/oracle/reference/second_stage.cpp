#include "tests/whole/oracle/reference/second_stage.hpp"

#include <algorithm>
#include <utility>

namespace agw::oracle {

std::vector<const Reading*> SecondStage::trees_of(const Reading& reading) {
  std::vector<const Reading*> trees;
  for (const Derivation& derivation : reading.derivations) {
    std::vector<Derivation> ways{derivation};
    for (std::size_t index = 0; index < derivation.rounds.size(); ++index) {
      const Reading* child = derivation.rounds[index].child.reading;
      if (!child) continue;
      std::vector<Derivation> longer;
      for (const Reading* subtree : trees_of(*child)) {
        for (const Derivation& way : ways) longer.emplace_back(way).rounds[index].child.reading = subtree;
      }
      ways = std::move(longer);
    }
    for (const Derivation& way : ways)
      trees.push_back(&readings_.emplace_back(Reading{reading.symbol, reading.values, 0, {way}}));
  }
  return trees;
}

std::vector<Reading*> SecondStage::evaluate(const Reading& root) {
  std::vector<Number> own = root.values;
  for (std::size_t index = 0; index < own.size(); ++index) {
    const Attribute& attribute = model_.attributes[index];
    if (attribute.timing == Attribute::inherited && attribute.on[0]) own[index] = inherited_default;
  }
  known_.clear();
  for (;;) {
    const std::size_t before = readings_.size();
    ++pass_;
    std::vector<Reading*> found = outcomes_of(root, own);
    if (readings_.size() == before) return found;
  }
}

/// Derivations are found anew in each pass, so that the last pass leaves each of them once.
std::vector<Reading*> SecondStage::outcomes_of(const Reading& reading, const std::vector<Number>& own) {
  Outcomes& outcomes = known_[{&reading, own}];
  if (std::exchange(outcomes.pass, pass_) == pass_) return outcomes.readings;
  for (Reading* outcome : outcomes.readings) outcome->derivations.clear();
  for (const Derivation& derivation : reading.derivations) {
    std::vector<int> heirs;
    for (const int label : derivation.production->visits) {
      for (int index = 0; index < std::ssize(derivation.rounds); ++index) {
        const Round& round = derivation.rounds[index];
        if (round.child.reading && round.part->label == label) heirs.insert(heirs.begin(), index);
      }
    }
    visit(derivation, own, heirs, outcomes);
  }
  return outcomes.readings;
}

/// `heirs` are the rounds that have yet to be evaluated, the next one last.
void SecondStage::visit(Derivation derivation, const std::vector<Number>& own, std::vector<int> heirs,
                        Outcomes& outcomes) {
  constexpr int most_visits = 5000;
  if (++work_ > most_visits) throw TooMuchWork();
  if (heirs.empty()) {
    std::optional<Reading> reading = apply_all(model_, derivation, own);
    if (reading && (relaxed_ || reading->cost == 0)) admit(std::move(*reading), outcomes);
    return;
  }
  Round& heir = derivation.rounds[heirs.back()];
  heirs.pop_back();
  const std::optional<std::vector<Number>> values = pass_down(model_, derivation, own, heir);
  if (!values) return;
  for (const Reading* outcome : outcomes_of(*heir.child.reading, *values)) {
    heir.child.reading = outcome;
    visit(derivation, own, heirs, outcomes);
  }
}

void SecondStage::admit(Reading reading, Outcomes& outcomes) {
  const auto rival = std::ranges::find(outcomes.readings, reading.values, &Reading::values);
  if (rival == outcomes.readings.end()) {
    outcomes.readings.push_back(&readings_.emplace_back(std::move(reading)));
  } else if (reading.cost < (*rival)->cost) {
    *rival = &readings_.emplace_back(std::move(reading));
  } else if (reading.cost == (*rival)->cost) {
    (*rival)->derivations.push_back(std::move(reading.derivations.front()));
  }
}

}  // namespace agw::oracle
