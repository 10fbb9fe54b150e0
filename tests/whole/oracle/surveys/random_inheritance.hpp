// Adds inherited and late attributes, and late conditions, to a random model.
#pragma once

#include "tests/whole/oracle/surveys/random_model.hpp"

namespace agw::oracle {

/// Each production threads values through its children in an order of its own.
void add_inheritance(Model& model, const Recipe& recipe, test::Dice& dice);

}  // namespace agw::oracle
