#include "tests/whole/oracle/surveys/random_model.hpp"

#include <algorithm>

#include "tests/whole/oracle/reference/base.hpp"
#include "tests/whole/oracle/surveys/random_formula.hpp"
#include "tests/whole/oracle/surveys/random_inheritance.hpp"

namespace agw::oracle {
namespace {

bool is_plain(const Part& part) {
  return part.token || (part.symbol >= 0 && part.repeat == Part::once);
}

class Inventor {
 public:
  Inventor(const Recipe& recipe, test::Dice& dice) : recipe_(recipe), dice_(dice) {}

  Model invent() {
    do {
      invent_base();
    } while (!is_viable(model_, ""));
    is_cyclic_ = std::ranges::any_of(components_of(model_), &Component::cyclic);
    positions_ = dice_.percent(30);

    for (int count = dice_.pick({0, 1, 1, 1, 2, 2, 3}); count > 0; --count) add_attribute();
    readable_ = static_cast<int>(model_.attributes.size());
    for (Production& production : model_.productions) add_equations(production);
    if (recipe_.preference) add_preference();
    for (Production& production : model_.productions) add_conditions(production.body, {}, production.left);
    if (recipe_.inheritance) add_inheritance(model_, recipe_, dice_);
    return model_;
  }

 private:
  void invent_base() {
    model_ = {.symbols = dice_.between(1, recipe_.most_symbols)};
    for (int left = 0; left < model_.symbols; ++left) {
      for (int count = dice_.pick({1, 2, 2, 3, 3}); count > 0; --count) {
        labels_ = 0;
        const bool is_long = recipe_.many_optionals && model_.productions.empty();
        model_.productions.push_back({left, is_long ? optional_parts() : branch(recipe_.most_parts, 0)});
      }
      while (recipe_.words > 0 && dice_.percent(recipe_.words)) {
        const Part word{.token = dice_.pick({'a', 'k', 'k', 'l'})};
        model_.productions.push_back({.left = left, .body = {{word}}, .is_word = true});
      }
    }
  }

  Branch branch(int most_parts, int depth) {
    Branch made;
    const int size = dice_.percent(14) ? 0 : dice_.between(1, most_parts);
    for (int index = 0; index < size; ++index) made.parts.push_back(part(depth));
    return made;
  }

  Branch optional_parts() {
    Branch made;
    for (int count = dice_.between(7, 9); count > 0; --count) {
      Part& added = made.parts.emplace_back(dice_.percent(15) ? group(1) : child(70));
      if (dice_.percent(90)) added.repeat = Part::optional;
    }
    return made;
  }

  Part part(int depth) {
    Part made = depth < 2 && dice_.percent(recipe_.groups) ? group(depth) : child(recipe_.terminals);
    if (dice_.percent(recipe_.repetition)) made.repeat = dice_.pick({Part::optional, Part::star, Part::plus});
    if (made.repeats() && dice_.percent(30)) made.separator = token();
    return made;
  }

  Part child(int token_chance) {
    if (dice_.percent(token_chance)) return {.token = token(), .label = ++labels_};
    return {.symbol = dice_.below(model_.symbols), .label = ++labels_};
  }

  Part group(int depth) {
    Part made;
    for (int count = dice_.pick({1, 2, 2, 3}); count > 0; --count)
      made.branches.push_back(branch(2, depth + 1));
    if (dice_.percent(25)) {
      const Part shared = child(20);
      for (Branch& each : made.branches) {
        each.parts.insert(each.parts.begin() + dice_.below(each.parts.size() + 1), shared);
      }
    }
    return made;
  }

  char token() { return recipe_.tokens[dice_.below(recipe_.tokens.size())]; }

  void add_attribute() {
    Attribute& added = add_random_attribute(model_, 85, dice_);
    if (dice_.percent(recipe_.combine)) {
      added.combine = dice_.pick({Attribute::sum, Attribute::maximum, Attribute::skew, Attribute::skew});
    }
    // The language leaves open how steps are counted while a preference replaces readings round a cycle.
    if (!dice_.percent(recipe_.partitions) || (recipe_.preference && is_cyclic_)) return;
    for (int symbol = 0; symbol < model_.symbols; ++symbol) {
      if (!added.on[symbol] || dice_.percent(15)) continue;
      added.classes[symbol] = dice_.pick<std::vector<Number>>({{0}, {1}, {3}, {1, 2}, {2, 0}});
    }
  }

  void add_equations(Production& production) {
    const Children children = children_of(production.body);
    for (int index = 0; index < readable_; ++index) {
      const Attribute& attribute = model_.attributes[index];
      std::optional<Formula>& equation = production.equations.emplace_back();
      if (!attribute.on[production.left] || (attribute.combine && dice_.percent(70))) continue;

      const std::vector<Formula> inputs = operands(children, production.left, index);
      equation = random_arithmetic(inputs, dice_);
      if (!inputs.empty() && dice_.percent(12)) {
        equation = at_risk(*equation, dice_.pick(inputs));
      }
      if (attribute.classes[production.left].empty() || dice_.percent(40)) {
        equation = bounded(*equation, dice_);
      }
    }
  }

  void add_preference() {
    Attribute& score = add_random_attribute(model_, 100, dice_);
    if (recipe_.combine > 0) score.combine = Attribute::sum;
    score.rational = !score.combine && dice_.percent(50);
    score.preference = dice_.pick({Attribute::lowest, Attribute::highest});
    if (score.combine && is_cyclic_) score.preference = Attribute::lowest;
    score.preferred_on = score.on;
    if (model_.symbols > 1 && dice_.percent(25)) score.preferred_on[dice_.below(model_.symbols)] = false;

    const bool rises = is_cyclic_ ? score.preference == Attribute::lowest : dice_.percent(50);
    for (Production& production : model_.productions) {
      // A cycle through a child that the score left out could improve it.
      std::optional<Formula>& equation = production.equations.emplace_back();
      if (std::ranges::all_of(production.body.parts, is_plain)) {
        equation = score_of(production, score.rational, rises);
      }
    }
    // With no cycle, a condition on the score has one meaning too.
    if (!is_cyclic_ && !score.rational && dice_.percent(30)) ++readable_;
  }

  Formula score_of(const Production& production, bool is_product, bool rises) {
    const Number factor = rises ? dice_.pick({1.0, 1.5, 2.0}) : dice_.pick({1.0, 0.75, 0.5, 0.25});
    const Number term = dice_.below(4) * (rises ? 1 : -1);
    std::vector<Formula> terms{number(is_product ? factor : term)};
    for (const Part& part : production.body.parts) {
      if (part.symbol < 0) continue;
      const Formula read{.kind = Formula::attribute, .label = part.label, .attribute_index = readable_};
      terms.insert(terms.begin() + dice_.below(terms.size() + 1), read);
    }
    Formula total = terms.front();
    for (std::size_t index = 1; index < terms.size(); ++index) {
      total = binary(is_product ? Formula::multiply : Formula::add, total, terms[index]);
    }
    return total;
  }

  /// `left` is `self` in a group's branch, which reads only children.
  void add_conditions(Branch& target, const Children& outer, int left) {
    const std::vector<Formula> inputs = operands(children_of(target, outer), left, readable_);
    while (!inputs.empty() && target.conditions.size() < 3 && dice_.percent(recipe_.conditions)) {
      const Formula tested = dice_.percent(60) ? dice_.pick(inputs) : random_arithmetic(inputs, dice_);
      target.conditions.push_back(random_comparison(tested, inputs, dice_));
    }
    for (Part& part : target.parts) {
      const Children outside = recipe_.outside_reads ? children_of(target, outer, &part) : Children();
      for (Branch& inner : part.branches) add_conditions(inner, outside, self);
    }
  }

  /// What a formula may read. Of the left side, that is its first `own` attributes.
  std::vector<Formula> operands(const Children& children, int left, int own) {
    std::vector<Formula> found;
    const auto offer = [&](int label, int symbol, int attributes) {
      for (int index = 0; symbol >= 0 && index < attributes; ++index) {
        if (model_.attributes[index].on[symbol]) found.push_back({Formula::attribute, 0, label, index});
      }
      if (positions_ && dice_.percent(50)) {
        found.push_back({dice_.pick({Formula::offset, Formula::end_offset, Formula::text_length}), 0, label});
      }
    };
    for (const Part* each : children) offer(each->label, each->symbol, readable_);
    if (left != self && dice_.percent(40)) offer(self, left, own);
    return found;
  }

  const Recipe& recipe_;
  test::Dice& dice_;
  Model model_;
  int labels_ = 0;
  int readable_ = 0;  ///< How many of the attributes conditions and other attributes may read.
  bool is_cyclic_ = false;
  bool positions_ = false;
};

/// Walks along viable prefixes, and gives the longest sentence that it passes.
Sentence random_sentence(const Model& model, const Sentence& alphabet, int length, test::Dice& dice) {
  Sentence prefix;
  Sentence sentence;
  for (int tries = 0; tries < 4 * length && static_cast<int>(prefix.size()) < length; ++tries) {
    const Sentence longer = prefix + alphabet[dice.below(alphabet.size())];
    if (!is_viable(model, longer)) continue;
    prefix = longer;
    if (is_sentence(model, prefix)) sentence = prefix;
  }
  return sentence.empty() ? prefix : sentence;
}

/// Expands parts at random. Once its fuel is spent, it takes every way out, and in the end gives up.
struct Deriver {
  const Model& model;
  test::Dice& dice;
  int fuel;
  Sentence sentence;

  bool derive(int symbol) {
    if (--fuel < -30) return false;
    std::vector<const Branch*> bodies;
    for (const Production& production : model.productions) {
      if (production.left == symbol) bodies.push_back(&production.body);
    }
    const auto growth = [](const Branch* body) { return std::ranges::count(body->parts, 0, &Part::token); };
    const Branch* const one = dice.pick(bodies);
    const Branch* const other = dice.pick(bodies);
    return derive(fuel < 0 && growth(other) < growth(one) ? *other : *one);
  }

  bool derive(const Branch& branch) {
    return std::ranges::all_of(branch.parts, [&](const Part& part) { return derive(part); });
  }

  bool derive(const Part& part) {
    const int least = part.repeat == Part::once || part.repeat == Part::plus ? 1 : 0;
    const int rounds = fuel < 0 ? least : dice.between(least, part.repeats() ? 3 : 1);
    for (int round = 0; round < rounds; ++round) {
      if (round > 0 && part.separator) write(part.separator);
      if (part.token) write(part.token);
      if (part.symbol >= 0 && !derive(part.symbol)) return false;
      if (!part.branches.empty() && !derive(part.branches[dice.below(part.branches.size())])) return false;
    }
    return true;
  }

  void write(char token) {
    sentence += token == 'X' ? dice.pick({'x', 'y'}) : token == 'Y' ? dice.pick({'y', 'z'}) : token;
  }
};

}  // namespace

std::optional<Sentence> random_derivation(const Model& model, int size, test::Dice& dice) {
  Deriver deriver{model, dice, size};
  return deriver.derive(0) ? std::optional(deriver.sentence) : std::nullopt;
}

Model random_model(const Recipe& recipe, test::Dice& dice) {
  return Inventor(recipe, dice).invent();
}

std::vector<Sentence> random_inputs(const Model& model, test::Dice& dice) {
  const Sentence alphabet = alphabet_of(model);
  std::vector<Sentence> inputs{""};
  if (alphabet.empty()) return inputs;

  for (const int length : {1, 2, 3, 4, 6}) inputs.push_back(random_sentence(model, alphabet, length, dice));
  Sentence slipped = dice.pick(inputs);
  const char extra = alphabet[dice.below(alphabet.size())];
  inputs.push_back(slipped.insert(dice.below(slipped.size() + 1), 1, extra));
  Sentence& arbitrary = inputs.emplace_back();
  for (int count = dice.between(1, 4); count > 0; --count) arbitrary += alphabet[dice.below(alphabet.size())];

  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  return inputs;
}

}  // namespace agw::oracle
