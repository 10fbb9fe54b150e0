// Names the function of an action after its stage and its rule.
#pragma once

#include <string>

#include "compiler/forms/actions/action.hpp"

namespace agw::compiler::emit {

/// `reduce_Sum_from_Sum_plus_Term`, or `advance_Sum_past_Sum_plus`. It is of bounded length, and it has
/// still to be made an identifier, and a unique one, by `Names::claim`.
std::string action_name(const ActionOrigin& origin);

}  // namespace agw::compiler::emit
