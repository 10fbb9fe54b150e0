// The incremental parser of a generated Parser, with typed results.
#pragma once

#include <utility>

#include "agw/detail/parse/incremental.hpp"
#include "agw/result.hpp"

namespace agw {

template <class TypedReading>
class Incremental : public detail::IncrementalParser {
 public:
  explicit Incremental(IncrementalParser untyped) : IncrementalParser(std::move(untyped)) {}

  /// The result if the input ended here. Feeding and undoing can go on afterwards.
  Result<TypedReading> finish() {
    return Result<TypedReading>(detail::UntypedResult(tables(), input(), outcome()));
  }
};

}  // namespace agw
