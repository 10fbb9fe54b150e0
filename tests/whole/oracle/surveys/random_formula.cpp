#include "tests/whole/oracle/surveys/random_formula.hpp"

namespace agw::oracle {
namespace {

void collect_children(const Part& part, Children& children) {
  if (part.label) children.push_back(&part);
  for (const Branch& branch : part.branches) {
    for (const Part& inner : branch.parts) collect_children(inner, children);
  }
}

}  // namespace

Formula number(Number value) {
  return {.number = value};
}

Formula binary(Formula::Kind kind, Formula left, Formula right) {
  return {.kind = kind, .operands = {std::move(left), std::move(right)}};
}

Children children_of(const Branch& branch, Children outer, const Part* excluded) {
  for (const Part& part : branch.parts) {
    if (&part != excluded) collect_children(part, outer);
  }
  return outer;
}

Formula random_arithmetic(const std::vector<Formula>& inputs, test::Dice& dice) {
  Formula fixed = number(dice.below(4));
  if (inputs.empty() || dice.percent(12)) return fixed;
  Formula total = dice.pick(inputs);
  for (int count = dice.below(3); count > 0; --count) {
    const Formula operand = dice.percent(40) ? fixed : dice.pick(inputs);
    total = binary(dice.percent(80) ? Formula::add : Formula::multiply, total, operand);
  }
  return total;
}

Formula random_comparison(Formula tested, const std::vector<Formula>& inputs, test::Dice& dice) {
  const Formula bound = dice.percent(70) ? number(dice.between(0, 3)) : dice.pick(inputs);
  return binary(dice.percent(70) ? Formula::differ : Formula::less, std::move(tested), bound);
}

Formula at_risk(Formula formula, Formula divisor) {
  return binary(Formula::divide, std::move(formula), binary(Formula::modulo, std::move(divisor), number(3)));
}

Formula bounded(Formula formula, test::Dice& dice) {
  return binary(Formula::modulo, std::move(formula), number(dice.between(2, 5)));
}

Attribute& add_random_attribute(Model& model, int chance, test::Dice& dice) {
  Attribute& added = model.attributes.emplace_back();
  for (int symbol = 0; symbol < model.symbols; ++symbol) added.on.push_back(dice.percent(chance));
  added.on[dice.below(model.symbols)] = true;
  added.preferred_on.resize(model.symbols);
  added.classes.resize(model.symbols);
  return added;
}

}  // namespace agw::oracle
