// The object through which the interpreter calls a grammar's `extern fun`s.
#pragma once

#include <span>

#include "agw/detail/ids/id.hpp"
#include "agw/externs.hpp"
#include "agw/value.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {

/// Give one to the engine. Without one, a call of an extern function fails its equation.
class InterpretedExterns : public Externs {
 public:
  /// The arguments have the declared types, and so must the result. It may throw anything.
  virtual Value call(ExternId function, std::span<const Value> arguments) const = 0;
};

}  // namespace agw::compiler
