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

 private:
  const Tables& tables_;
  std::vector<std::size_t> row_starts_;
  std::unordered_map<std::uint64_t, std::vector<Value>> known_;
};

}  // namespace agw::detail
