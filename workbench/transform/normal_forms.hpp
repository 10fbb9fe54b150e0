// Chomsky's and Greibach's normal forms. In both, the start symbol alone may have an empty rule.
#pragma once

#include "workbench/transform/working.hpp"

namespace agw::workbench::transform {

/// Every rule is A -> B C or A -> a. Long rules are divided before empty ones are removed, which keeps the
/// result quadratic in size (Lange and Leiß 2009).
void to_chomsky_form(Working& working);

/// Every rule is A -> a B C ... `remove_recursion` gets a grammar with no empty rules and no cycles, and
/// leaves it without left recursion.
void to_greibach_form(Working& working, void (&remove_recursion)(Working&));

}  // namespace agw::workbench::transform
