// The incremental parser of a generated Parser, with typed results.
#pragma once

#include <utility>

#include "runtime/api/result.hpp"
#include "runtime/parse/incremental.hpp"

namespace agw {

template <class TypedReading>
class Incremental : public IncrementalParser {
 public:
  explicit Incremental(IncrementalParser untyped) : IncrementalParser(std::move(untyped)) {}

  /// The result if the input ended here. Feeding and undoing can go on afterwards.
  Result<TypedReading> finish() { return Result<TypedReading>(UntypedResult(tables(), input(), outcome())); }
};

}  // namespace agw
