// Where a task of the late tables was written, for `agw parse --explain`.
#pragma once

#include <string>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct TaskSource {
  std::string name;  ///< Of the attribute or the `let` that it defines.
  TypeId type;
  Span span;  ///< Of its equation. It has no file where the equation is implied, or is a part of a fold.
};

}  // namespace agw::compiler
