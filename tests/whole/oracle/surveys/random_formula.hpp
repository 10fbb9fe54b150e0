// The pieces from which random attributes, equations and conditions are made.
#pragma once

#include <vector>

#include "tests/support/dice.hpp"
#include "tests/whole/oracle/reference/model.hpp"

namespace agw::oracle {

using Children = std::vector<const Part*>;

/// The children of a branch, but for those in `excluded`, added to `outer`.
Children children_of(const Branch& branch, Children outer = {}, const Part* excluded = nullptr);

Formula number(Number value);
Formula binary(Formula::Kind kind, Formula left, Formula right);

Formula random_arithmetic(const std::vector<Formula>& inputs, test::Dice& dice);
Formula random_comparison(Formula tested, const std::vector<Formula>& inputs, test::Dice& dice);

/// A quotient that fails for one divisor in three.
Formula at_risk(Formula formula, Formula divisor);

/// A remainder, so that only a few values are possible.
Formula bounded(Formula formula, test::Dice& dice);

/// `chance` is that of each symbol to have it.
Attribute& add_random_attribute(Model& model, int chance, test::Dice& dice);

}  // namespace agw::oracle
