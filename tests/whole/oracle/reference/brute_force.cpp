#include "tests/whole/oracle/reference/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <set>

#include "tests/whole/oracle/reference/base.hpp"
#include "tests/whole/oracle/reference/cuts.hpp"
#include "tests/whole/oracle/reference/second_stage.hpp"

namespace agw::oracle {
namespace {

constexpr int work_limit = 40'000;
constexpr int step_limit = 16;

/// A reading that is met again below itself lies on a cycle, and every reading has a finite tree.
Number trees_below(const Reading& reading, std::map<const Reading*, Number>& counts) {
  const auto [place, is_new] = counts.emplace(&reading, INFINITY);
  if (!is_new) return place->second;
  Number total = 0;
  for (const auto& derivation : reading.derivations) {
    Number product = 1;
    for (const Reading::Child& child : derivation.children()) {
      if (child.reading) product *= trees_below(*child.reading, counts);
    }
    total += product;
  }
  return place->second = total;
}

std::vector<std::string> brackets_of(const Reading::Child& node) {
  if (!node.reading) return {std::string(1, node.token)};
  std::vector<std::string> trees;
  for (const auto& derivation : node.reading->derivations) {
    std::vector<std::string> prefixes{'(' + symbol_name(node.reading->symbol)};
    for (const Reading::Child& child : derivation.children()) {
      std::vector<std::string> longer;
      for (const std::string& subtree : brackets_of(child)) {
        for (const std::string& prefix : prefixes) longer.push_back(prefix + ' ' + subtree);
      }
      prefixes = std::move(longer);
    }
    for (const std::string& prefix : prefixes) trees.push_back(prefix + ')');
  }
  return trees;
}

class BruteForce {
 public:
  BruteForce(const Model& model, const Sentence& input, bool relaxed)
      : model_(model),
        input_(input),
        size_(static_cast<int>(input.size())),
        relaxed_(relaxed),
        table_(static_cast<std::size_t>(model.symbols) * (size_ + 1) * (size_ + 1)) {}

  std::optional<Meaning> run() {
    const std::vector<Component> components = components_of(model_);
    try {
      for (int length = 0; length <= size_; ++length) {
        for (begin_ = 0, end_ = length; end_ <= size_; ++begin_, ++end_) {
          for (const Component& component : components) settle(component);
        }
      }
      describe(model_.has_late() ? finish(cell(0, 0, size_)) : cell(0, 0, size_));
    } catch (const TooMuchWork&) {
      return std::nullopt;
    }
    return meaning_;
  }

 private:
  std::vector<Reading*>& cell(int symbol, int begin, int end) {
    return table_[(symbol * (size_ + 1) + begin) * (size_ + 1) + end];
  }

  void spend(int work) {
    if ((work_ += work) > work_limit) throw TooMuchWork();
  }

  /// Pass n finds the readings that take n steps round the cycle, from those that take fewer.
  void settle(const Component& component) {
    std::vector<Reading> found = candidates(component);
    for (int steps = 1; admit(found) && component.cyclic; ++steps) {
      if (steps == step_limit) throw TooMuchWork();
      found = candidates(component);
    }

    for (Reading& candidate : found) {
      Reading& kept = **rival_of(candidate);
      if (kept.values == candidate.values && kept.cost == candidate.cost) {
        kept.derivations.push_back(std::move(candidate.derivations.front()));
      } else {
        meaning_.discarded = true;
        meaning_.fewest_steps_beat_least |= merit(candidate) == merit(kept) && candidate.values < kept.values;
      }
    }
    if (component.cyclic) drop_baseless(component);
  }

  std::vector<Reading> candidates(const Component& component) {
    std::vector<Reading> found;
    const KnownReadings known = [this](int symbol, int begin, int end) -> auto& {
      spend(1);
      return cell(symbol, begin, end);
    };
    for (const Production& production : model_.productions) {
      if (std::ranges::count(component.members, production.left) == 0) continue;
      for_each_cut(production.body, input_, begin_, end_, known, [&](const std::vector<Round>& rounds) {
        spend(10);
        std::optional<Reading> reading = apply(model_, {&production, begin_, end_, rounds});
        // The second stage counts all the costs.
        if (reading && relaxed_ && model_.has_late()) reading->cost = 0;
        meaning_.equation_failed |= !reading;
        meaning_.condition_failed |= reading && reading->cost > 0;
        if (reading && (relaxed_ || reading->cost == 0)) found.push_back(std::move(*reading));
      });
    }
    return found;
  }

  /// Whether anything changed. Among equals the least wins, but never over one from an earlier pass.
  bool admit(const std::vector<Reading>& found) {
    std::set<const Reading*> fresh;
    for (const Reading& candidate : found) {
      Reading** rival = rival_of(candidate);
      if (rival) {
        const bool is_less = fresh.contains(*rival) && candidate.values < (*rival)->values;
        const Number gain = merit(candidate) - merit(**rival);
        if (gain < 0 || (gain == 0 && !is_less)) continue;
        meaning_.improved_late |= !fresh.contains(*rival);
      } else {
        rival = &cell(candidate.symbol, begin_, end_).emplace_back();
      }
      *rival = &readings_.emplace_back(Reading{candidate.symbol, candidate.values, candidate.cost});
      fresh.insert(*rival);
    }
    return !fresh.empty();
  }

  Reading** rival_of(const Reading& candidate) {
    for (Reading*& kept : cell(candidate.symbol, begin_, end_)) {
      if (are_rivals(*kept, candidate)) return &kept;
    }
    return nullptr;
  }

  bool are_rivals(const Reading& one, const Reading& other) const {
    for (std::size_t index = 0; index < model_.attributes.size(); ++index) {
      const Attribute& attribute = model_.attributes[index];
      if (one.values[index] == other.values[index] || attribute.preferred_on[one.symbol]) continue;
      const std::vector<Number>& classes = attribute.classes[one.symbol];
      if (classes.empty()) return false;
      if (std::ranges::find(classes, one.values[index]) != std::ranges::find(classes, other.values[index])) {
        return false;
      }
    }
    return true;
  }

  Number merit(const Reading& reading) const {
    for (std::size_t index = 0; index < model_.attributes.size(); ++index) {
      const Attribute& attribute = model_.attributes[index];
      if (!attribute.preferred_on[reading.symbol]) continue;
      return attribute.preference == Attribute::highest ? reading.values[index] : -reading.values[index];
    }
    return -reading.cost;
  }

  /// What was derived only from a reading that a better one replaced goes with it.
  void drop_baseless(const Component& component) {
    std::set<const Reading*> baseless;
    for (const int symbol : component.members) {
      for (const Reading* reading : cell(symbol, begin_, end_)) baseless.insert(reading);
    }
    const auto uses_baseless = [&](const Derivation& derivation) {
      return std::ranges::any_of(derivation.children(),
                                 [&](auto child) { return baseless.contains(child.reading); });
    };
    const auto has_base = [&](const Reading* reading) {
      return !std::ranges::all_of(reading->derivations, uses_baseless);
    };
    while (std::erase_if(baseless, has_base) > 0) continue;

    for (const int symbol : component.members) {
      std::vector<Reading*>& kept = cell(symbol, begin_, end_);
      std::erase_if(kept, [&](const Reading* reading) { return baseless.contains(reading); });
      for (Reading* reading : kept) std::erase_if(reading->derivations, uses_baseless);
    }
  }

  /// Each tree is evaluated alone, unless there are too many.
  std::vector<Reading*> finish(const std::vector<Reading*>& roots) {
    constexpr int most_alone = 100;
    std::map<const Reading*, Number> counts;
    std::vector<Reading*> finished;
    for (const Reading* root : roots) {
      const Number count = trees_below(*root, counts);
      meaning_.early_count += count;
      for (const Reading* part : count <= most_alone ? second_stage_.trees_of(*root) : std::vector{root}) {
        for (Reading* reading : second_stage_.evaluate(*part)) finished.push_back(reading);
      }
    }
    return finished;
  }

  void describe(std::vector<Reading*> roots) {
    if (roots.empty()) return;
    meaning_.cost = (*std::ranges::min_element(roots, {}, &Reading::cost))->cost;
    std::erase_if(roots, [&](const Reading* root) { return root->cost > meaning_.cost; });

    std::map<const Reading*, Number> counts;
    for (const Reading* root : roots) {
      meaning_.count += trees_below(*root, counts);
      std::vector<Number>& values = meaning_.readings.emplace_back();
      for (const int index : model_.results()) values.push_back(root->values[index]);
    }
    const std::set distinct(meaning_.readings.begin(), meaning_.readings.end());
    meaning_.readings.assign(distinct.begin(), distinct.end());
    if (meaning_.count > most_trees) return;

    for (const Reading* root : roots) {
      for (std::string& tree : brackets_of({root})) meaning_.trees.push_back(std::move(tree));
    }
    std::ranges::sort(meaning_.trees);
  }

  const Model& model_;
  const Sentence& input_;
  int size_;
  bool relaxed_;
  std::vector<std::vector<Reading*>> table_;
  std::deque<Reading> readings_;
  SecondStage second_stage_{model_, relaxed_};
  int begin_ = 0;  ///< Of the span being settled.
  int end_ = 0;
  int work_ = 0;
  Meaning meaning_;
};

}  // namespace

std::optional<Meaning> meaning_of(const Model& model, const Sentence& input) {
  return BruteForce(model, input, false).run();
}

std::optional<Meaning> relaxed_meaning_of(const Model& model, const Sentence& input) {
  return BruteForce(model, input, true).run();
}

}  // namespace agw::oracle
