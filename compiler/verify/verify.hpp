// Checks the invariants of each form, on which the later stages and the runtime rely without looking.
//
// No grammar should ever fail these: a failure is a fault of the stage that made the form.
#pragma once

#include <stdexcept>

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler {

/// Its message names the form, the place in it, and the first invariant that is broken.
struct InvalidForm : std::logic_error {
  using std::logic_error::logic_error;
};

/// Each throws InvalidForm.
void verify(const Grammar& grammar);
void verify(const Core& core);
/// `core` has the program and the conditions that the actions refer to.
void verify(const Actions& actions, const Core& core);
/// Also that each action finds the values that it reads, and writes as many as its users expect.
void verify(const Tables& tables, const Actions& actions);

}  // namespace agw::compiler
