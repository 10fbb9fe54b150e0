// Numbers distinct sequences of integers in the order in which they are first seen.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "compiler/middle/analysis/sequence_hash.hpp"

namespace agw::compiler {

class SequenceInterner {
 public:
  using Sequence = std::vector<std::uint32_t>;

  SequenceInterner() = default;
  SequenceInterner(SequenceInterner&&) = default;

  /// The sequence's number, and whether it is new.
  std::pair<std::uint32_t, bool> intern(const Sequence& sequence) {
    const auto [entry, added] = numbers_.try_emplace(sequence, size());
    if (added) sequences_.push_back(&entry->first);
    return {entry->second, added};
  }

  /// The reference stays valid as sequences are added.
  const Sequence& operator[](std::uint32_t number) const { return *sequences_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(sequences_.size()); }

 private:
  std::unordered_map<Sequence, std::uint32_t, SequenceHash> numbers_;
  std::vector<const Sequence*> sequences_;
};

}  // namespace agw::compiler
