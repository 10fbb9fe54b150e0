// Which tokens can stand side by side anywhere in a sentence, whatever the guards say.
#pragma once

#include <cstdint>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class Neighbours {
 public:
  explicit Neighbours(const Tables& tables);

  /// Anything can follow a token that stands in no sentence, such as a lexical error.
  bool can_follow(std::uint32_t kind, std::uint32_t next_kind) const;

 private:
  const Tables& tables_;
  IdVector<SymbolId, BitSet> follow_;  ///< Over symbols.
};

}  // namespace agw::detail
