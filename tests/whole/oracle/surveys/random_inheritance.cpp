#include "tests/whole/oracle/surveys/random_inheritance.hpp"

#include <algorithm>

#include "tests/whole/oracle/surveys/random_formula.hpp"

namespace agw::oracle {
namespace {

/// What a formula may read.
struct Inputs {
  std::vector<Formula> all;
  std::vector<Formula> late;  ///< Those that no compiler could know during the parse.
};

class Testator {
 public:
  Testator(Model& model, const Recipe& recipe, test::Dice& dice)
      : model_(model), recipe_(recipe), dice_(dice), early_(static_cast<int>(model.attributes.size())) {}

  void extend() {
    const int inherited = dice_.pick({0, 1, 1, 1, 2});
    for (int count = 0; count < inherited; ++count)
      add_random_attribute(model_, 80, dice_).timing = Attribute::inherited;
    // Where something chooses, the oracle must know for certain what is late.
    const bool declares = inherited == 0 || recipe_.partitions > 0 || recipe_.preference;
    for (int count = dice_.between(1, 2); count > 0; --count) {
      Attribute& added = add_random_attribute(model_, 85, dice_);
      added.timing = declares || dice_.percent(30) ? Attribute::late : Attribute::follows;
      if (dice_.percent(recipe_.combine)) added.combine = dice_.pick({Attribute::maximum, Attribute::skew});
    }
    for (Production& production : model_.productions) {
      add_inherited_equations(production);
      add_equations(production);
      add_conditions(production.body, production.left);
    }
  }

 private:
  int size() const { return static_cast<int>(model_.attributes.size()); }

  /// The first `count` attributes of a child or of the left side. A child's inherited ones are left out.
  void offer(Inputs& inputs, int label, int symbol, int count) {
    for (int index = 0; symbol >= 0 && index < count; ++index) {
      const Attribute& attribute = model_.attributes[index];
      const bool inherited = attribute.timing == Attribute::inherited;
      if (!attribute.on[symbol] || attribute.preference || (inherited && label != self)) continue;
      inputs.all.push_back({Formula::attribute, 0, label, index});
      if (inherited || (index >= early_ && label != self)) inputs.late.push_back(inputs.all.back());
    }
    if (dice_.percent(8)) {
      inputs.all.push_back(
          {dice_.pick({Formula::offset, Formula::end_offset, Formula::text_length}), 0, label});
    }
  }

  Formula equation(Inputs inputs, bool may_fail = true) {
    inputs.all.insert(inputs.all.end(), inputs.late.begin(), inputs.late.end());
    const Formula value = random_arithmetic(inputs.all, dice_);
    return bounded(may_fail && !inputs.late.empty() && dice_.percent(6)
                       ? at_risk(value, dice_.pick(inputs.late))
                       : value,
                   dice_);
  }

  void add_inherited_equations(Production& production) {
    std::vector<const Part*> order;
    const int direction = dice_.below(3);
    for (const Part& part : production.body.parts) {
      const int places[] = {static_cast<int>(order.size()), 0, dice_.below(order.size() + 1)};
      order.insert(order.begin() + places[direction], &part);
    }
    const auto first_late = std::ranges::find_if(model_.attributes, [](const Attribute& each) {
      return each.timing == Attribute::late || each.timing == Attribute::follows;
    });
    Inputs inputs;
    offer(inputs, self, production.left, static_cast<int>(first_late - model_.attributes.begin()));
    for (const Part* child : children_of(production.body)) offer(inputs, child->label, child->symbol, early_);
    for (const Part* part : order) {
      const Branch alone{{*part}};
      for (const Part* child : children_of(alone))
        add_inherited_equations(production, *child, inputs,
                                child->label == part->label && part->repeat == Part::once);
      for (const Part* child : children_of(alone)) offer(inputs, child->label, child->symbol, size());
    }
  }

  /// The language leaves open whether the equation of an absent child can fail.
  void add_inherited_equations(Production& production, const Part& heir, const Inputs& inputs,
                               bool always_present) {
    if (heir.symbol < 0 || std::ranges::count(production.visits, heir.label) > 0) return;
    production.visits.push_back(heir.label);
    for (int index = early_; model_.attributes[index].timing == Attribute::inherited; ++index) {
      if (model_.attributes[index].on[heir.symbol] && dice_.percent(65))
        production.inherited_equations.push_back({heir.label, index, equation(inputs, always_present)});
    }
  }

  Inputs inputs_of(const Branch& branch, int left, int own) {
    Inputs inputs;
    if (left != self) offer(inputs, self, left, own);
    for (const Part* child : children_of(branch)) offer(inputs, child->label, child->symbol, size());
    return inputs;
  }

  void add_equations(Production& production) {
    production.equations.resize(size());
    for (int index = early_; index < size(); ++index) {
      const Attribute& attribute = model_.attributes[index];
      if (attribute.timing == Attribute::inherited || !attribute.on[production.left]) continue;
      if (attribute.combine && dice_.percent(70)) continue;
      production.equations[index] = equation(inputs_of(production.body, production.left, index));
    }
  }

  /// `left` is `self` in a group's branch, which reads only children.
  void add_conditions(Branch& branch, int left) {
    const Inputs inputs = inputs_of(branch, left, size());
    while (!inputs.late.empty() && dice_.percent(recipe_.late_conditions))
      branch.late_conditions.push_back(random_comparison(dice_.pick(inputs.late), inputs.all, dice_));
    for (Part& part : branch.parts) {
      for (Branch& inner : part.branches) add_conditions(inner, self);
    }
  }

  Model& model_;
  const Recipe& recipe_;
  test::Dice& dice_;
  int early_;  ///< How many attributes are early. The inherited ones come next.
};

}  // namespace

void add_inheritance(Model& model, const Recipe& recipe, test::Dice& dice) {
  Testator(model, recipe, dice).extend();
}

}  // namespace agw::oracle
