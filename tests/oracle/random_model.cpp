#include "tests/oracle/random_model.hpp"

#include <algorithm>

#include "tests/oracle/base.hpp"

namespace agw::oracle {
namespace {

Formula number(Number value) {
  return {.number = value};
}

Formula binary(Formula::Kind kind, Formula left, Formula right) {
  return {.kind = kind, .operands = {std::move(left), std::move(right)}};
}

bool is_plain(const Part& part) {
  return part.token || (part.symbol >= 0 && part.repeat == Part::once);
}

using Children = std::vector<const Part*>;

void collect_children(const Part& part, Children& children) {
  if (part.label) children.push_back(&part);
  for (const Branch& branch : part.branches) {
    for (const Part& inner : branch.parts) collect_children(inner, children);
  }
}

/// The children of a branch, but for those in `excluded`, added to `outer`.
Children children_of(const Branch& branch, Children outer = {}, const Part* excluded = nullptr) {
  for (const Part& part : branch.parts) {
    if (&part != excluded) collect_children(part, outer);
  }
  return outer;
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
    Part made = depth < 2 && dice_.percent(recipe_.groups) ? group(depth) : child(45);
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

  char token() { return dice_.pick({'a', 'a', 'a', 'b', 'b', 'c'}); }

  Attribute& declare(int chance) {
    Attribute& added = model_.attributes.emplace_back();
    for (int symbol = 0; symbol < model_.symbols; ++symbol) added.on.push_back(dice_.percent(chance));
    added.on[dice_.below(model_.symbols)] = true;
    added.preferred_on.resize(model_.symbols);
    added.classes.resize(model_.symbols);
    return added;
  }

  void add_attribute() {
    Attribute& added = declare(85);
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
      equation = arithmetic(inputs);
      if (!inputs.empty() && dice_.percent(12)) {
        equation = binary(Formula::divide, *equation, binary(Formula::modulo, dice_.pick(inputs), number(3)));
      }
      if (attribute.classes[production.left].empty() || dice_.percent(40)) {
        equation = binary(Formula::modulo, *equation, number(dice_.between(2, 5)));
      }
    }
  }

  void add_preference() {
    Attribute& score = declare(100);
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
      const Formula tested = dice_.percent(60) ? dice_.pick(inputs) : arithmetic(inputs);
      const Formula bound = dice_.percent(70) ? number(dice_.between(0, 3)) : dice_.pick(inputs);
      target.conditions.push_back(binary(dice_.percent(70) ? Formula::differ : Formula::less, tested, bound));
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

  Formula arithmetic(const std::vector<Formula>& inputs) {
    const Formula fixed = number(dice_.below(4));
    if (inputs.empty() || dice_.percent(12)) return fixed;
    Formula total = dice_.pick(inputs);
    for (int count = dice_.below(3); count > 0; --count) {
      const Formula operand = dice_.percent(40) ? fixed : dice_.pick(inputs);
      total = binary(dice_.percent(80) ? Formula::add : Formula::multiply, total, operand);
    }
    return total;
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

}  // namespace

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
