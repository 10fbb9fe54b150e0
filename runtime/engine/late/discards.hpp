// Remembers which derivations a late pass has discarded, so that it need not evaluate others like them.
//
// Where late conditions choose one tree of an ambiguous phrase, the forest has cubically many derivations,
// and nearly all fail. But what becomes of one depends only on its *circumstances*: its rule, the values that
// it starts from, and the answers of its two parts. Those are few, and each gets a number here.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::detail {

/// The numbers of a derivation's rule with its node's values, of the values that it reads from its child, and
/// of the finished calls of its two parts. The last three are 0 where there is no such thing.
using Circumstances = std::array<std::uint32_t, 4>;

class Discards {
 public:
  struct Entry {
    Circumstances circumstances{};
    std::uint32_t pruned = 0;  ///< What the derivation has added to the statistics.
  };

  /// A number above 0, which is the same for equal arguments. The key must tell the types of the values.
  std::uint32_t number_of(std::uint64_t key, std::uint32_t cost, std::span<const Value> values) {
    copy_.assign(values.begin(), values.end());
    return numbered_.insert(key, cost, copy_).index + 1;
  }

  bool empty() const { return count_ == 0; }
  /// Null if it is not known. There must be some entry.
  const Entry* find(const Circumstances& circumstances) const {
    const Entry& entry = entries_[place_of(circumstances)];
    return is_free(entry) ? nullptr : &entry;
  }
  /// It may forget the earlier ones.
  void add(const Entry& entry);

  std::size_t bytes() const { return numbered_.bytes() + entries_.size() * sizeof(Entry); }

 private:
  static bool is_free(const Entry& entry) { return entry.circumstances[0] == 0; }

  std::size_t place_of(const Circumstances& sought) const {
    const auto half = [](const Circumstances& numbers, std::size_t first) {
      return std::uint64_t{numbers[first + 1]} << 32 | numbers[first];
    };
    const std::uint64_t low = half(sought, 0);
    const std::uint64_t high = half(sought, 2);
    for (std::size_t place = heap::scramble(low * 0x9e3779b97f4a7c15 + high) & mask_;;
         place = (place + 1) & mask_) {
      const Circumstances& held = entries_[place].circumstances;
      if ((half(held, 0) == low && half(held, 2) == high) || is_free(entries_[place])) return place;
    }
  }

  KeyedSet numbered_;
  std::vector<Value> copy_;
  std::vector<Entry> entries_;  ///< A hash table, at most a quarter full.
  std::size_t mask_ = 0;
  std::size_t count_ = 0;
};

}  // namespace agw::detail
