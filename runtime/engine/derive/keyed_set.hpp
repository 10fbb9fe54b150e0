// The set in which items and readings merge: a key, a cost and a few values.
//
// Most keys occur with one tuple of values, so the first record of a key is filed under the key alone, and
// values are hashed only when a second tuple turns up.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Column;

class KeyedSet {
 public:
  struct Record {
    std::uint64_t key = 0;
    Column* origin = nullptr;
    std::uint32_t cost = 0;
    std::uint32_t first_value = 0;
    NodeId node;
    std::uint32_t hash = 0;
    std::uint32_t rivals = 1;  ///< In the first record of a key, how many have that key. Otherwise 0.
    bool queued = false;
  };

  enum class Change : std::uint8_t {
    added,
    merged,    ///< An equal record was there.
    improved,  ///< A record that differed only in a worse best slot now has the new value.
    beaten,    ///< A record that differed only in a better best slot was there, and stays.
  };

  struct Insertion {
    std::uint32_t index;
    Change change;
    std::uint32_t rivals;  ///< Of an added record: how many have its key, itself included.
  };

  KeyedSet() : buckets_(16) {}

  /// Moves the values, if it needs them.
  [[gnu::always_inline]] Insertion insert(std::uint64_t key, std::uint32_t cost, std::span<Value> values,
                                          Best best = {}) {
    const std::uint32_t hash = mix(key);
    std::uint32_t bucket = hash & mask();
    for (; is_full(bucket); bucket = (bucket + 1) & mask()) {
      const std::uint32_t index = buckets_[bucket].index;
      if (records_[index].key != key || records_[index].rivals == 0) continue;
      if (matches(records_[index], cost, values, best)) return merge(index, values, best);
      return insert_rival(index, cost, values, best);
    }
    return {add(bucket, {.key = key, .cost = cost, .hash = hash}, values), Change::added, 1};
  }

  void clear() {
    records_.clear();
    values_.clear();
    if (++generation_ == 0) rebuild(buckets_.size());
  }

  void swap(KeyedSet& other) noexcept {
    records_.swap(other.records_);
    values_.swap(other.values_);
    buckets_.swap(other.buckets_);
    std::swap(generation_, other.generation_);
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(records_.size()); }
  Record& operator[](std::uint32_t index) { return records_[index]; }
  const Record& operator[](std::uint32_t index) const { return records_[index]; }
  auto begin() const { return records_.begin(); }
  auto end() const { return records_.end(); }

  /// Valid until the next insertion.
  std::span<Value> values(std::uint32_t index) {
    const std::size_t end = index + 1 < size() ? records_[index + 1].first_value : values_.size();
    return {values_.data() + records_[index].first_value, values_.data() + end};
  }

  std::size_t bytes() const {
    return records_.size() * (sizeof(Record) + 2 * sizeof(Bucket)) + values_.size() * sizeof(Value);
  }

 private:
  /// A bucket of an earlier generation is free, so that clearing takes no time.
  struct Bucket {
    std::uint32_t generation = 0;
    std::uint32_t index = 0;
  };

  static std::uint32_t mix(std::uint64_t bits) {
    return static_cast<std::uint32_t>(((bits ^ bits >> 29) * 0x9e3779b97f4a7c15) >> 32);
  }
  std::uint32_t mask() const { return static_cast<std::uint32_t>(buckets_.size() - 1); }
  bool is_full(std::uint32_t bucket) const { return buckets_[bucket].generation == generation_; }

  bool matches(const Record& record, std::uint32_t cost, std::span<const Value> values, Best best) const {
    for (std::uint32_t slot = 0; slot < values.size(); ++slot) {
      if (slot != best.slot && !equal(values_[record.first_value + slot], values[slot])) return false;
    }
    return record.cost == cost;
  }

  Insertion merge(std::uint32_t index, std::span<Value> values, Best best) {
    return best ? contest(index, values[best.slot], best) : Insertion{index, Change::merged, 0};
  }

  [[gnu::always_inline]] std::uint32_t add(std::uint32_t bucket, const Record& record,
                                           std::span<Value> values) {
    const std::uint32_t index = size();
    records_.emplace_back() = record;
    records_.back().first_value = static_cast<std::uint32_t>(values_.size());
    for (Value& value : values) values_.push_back(std::move(value));
    buckets_[bucket] = {generation_, index};
    if (records_.size() * 2 > buckets_.size()) rebuild(buckets_.size() * 2);
    return index;
  }

  Insertion insert_rival(std::uint32_t first, std::uint32_t cost, std::span<Value> values, Best best);
  Insertion contest(std::uint32_t index, Value& challenger, Best best);
  void rebuild(std::size_t bucket_count);

  std::vector<Record> records_;
  std::vector<Value> values_;
  std::vector<Bucket> buckets_;
  std::uint32_t generation_ = 1;
};

/// Positive if `a` is the better value.
inline int compare_for(Best best, const Value& a, const Value& b) {
  return best.maximum ? compare(a, b) : compare(b, a);
}

}  // namespace agw::detail
