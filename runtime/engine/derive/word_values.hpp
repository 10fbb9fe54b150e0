// The attribute values of lexicon entries, read from the tables as the words turn up.
#pragma once

#include <span>
#include <unordered_map>

#include "agw/value.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class WordValues {
 public:
  explicit WordValues(const Tables& tables) : tables_(tables) {}

  std::span<const Value> of(WordEntry entry);
  /// For a word that a repair has inserted. They are valid until the next call.
  std::span<const Value> unknown(SymbolId terminal);

 private:
  const Tables& tables_;
  std::vector<std::size_t> row_starts_;
  std::unordered_map<std::uint64_t, std::vector<Value>> known_;
  std::vector<Value> unknown_;
};

}  // namespace agw::detail
