// The user's functions, matched with the `extern fun`s of one grammar, for the interpreter to call.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "agw/extern_function.hpp"
#include "compiler/driver/loaded.hpp"
#include "compiler/interpret/interpreted_externs.hpp"

namespace agw::compiler {

/// Immutable, so that a parser and its results can share it across threads. It keeps the grammar alive.
class BoundExterns final : public InterpretedExterns {
 public:
  /// Throws std::invalid_argument if a function matches no declaration, or one that is needed is missing.
  BoundExterns(std::shared_ptr<const Loaded> grammar, ExternFunctions functions);

  /// Those of the bound functions that have a body. Each must be set, or the body serves.
  std::vector<GlobalId> switches() const;

  Value call(ExternId function, std::span<const Value> arguments) const override;

 private:
  void bind(const std::string& name, ExternFunction function);
  DynamicType type(TypeId id) const;

  std::shared_ptr<const Loaded> grammar_;
  IdVector<ExternId, std::optional<ExternFunction>> functions_;
};

}  // namespace agw::compiler
