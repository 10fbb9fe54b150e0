// The set in which items and readings merge: a key, a cost and a few values.
//
// Most keys occur with one tuple of values, so the first record of a key is filed under the key alone, and
// values are hashed only when a second tuple turns up. Most sets have one record, so the very first is not
// filed at all.
#pragma once

#include <cstdint>
#include <new>
#include <span>
#include <utility>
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

  KeyedSet() = default;
  KeyedSet(const KeyedSet&) = default;
  KeyedSet(KeyedSet&& other) noexcept { swap(other); }
  KeyedSet& operator=(KeyedSet other) noexcept {
    swap(other);
    return *this;
  }
  ~KeyedSet() = default;

  /// Moves the values, if it needs them.
  [[gnu::always_inline]] Insertion insert(std::uint64_t key, std::uint32_t cost, std::span<Value> values,
                                          Best best = {}) {
    if (size_ == 0) {
      insert_first(key, cost, values);
      return {0, Change::added, 1};
    }
    if (size_ == room_) [[unlikely]]
      grow();
    std::uint32_t first = 0;
    if (records_.front().key != key) {
      const std::uint32_t hash = mix(key);
      for (std::uint32_t bucket = home_of(hash);; bucket = (bucket + 1) & mask()) {
        if (!is_full(bucket))
          return {add(bucket, {.key = key, .cost = cost, .hash = hash}, values), Change::added, 1};
        first = buckets_[bucket].index;
        if (records_[first].key == key && records_[first].rivals != 0) break;
      }
    }
    if (matches(records_[first], cost, values, best)) return merge(first, values, best);
    return insert_rival(first, cost, values, best);
  }

  /// The same, into an empty set.
  [[gnu::always_inline]] Record& insert_first(std::uint64_t key, std::uint32_t cost,
                                              std::span<Value> values) {
    if (room_ == 0) [[unlikely]]
      grow();
    return records_[append({.key = key, .cost = cost}, values)];
  }

  [[gnu::always_inline]] void clear() {
    if (size_ == 0) return;
    for (Value& value : std::span(values_.data(), std::exchange(value_count_, 0))) value = {};
    if (std::exchange(size_, 0) > 1 && ++generation_ == 0) rebuild();
  }

  void swap(KeyedSet& other) noexcept {
    records_.swap(other.records_);
    values_.swap(other.values_);
    buckets_.swap(other.buckets_);
    std::swap(size_, other.size_);
    std::swap(room_, other.room_);
    std::swap(value_count_, other.value_count_);
    std::swap(generation_, other.generation_);
  }

  std::uint32_t size() const { return size_; }
  Record& operator[](std::uint32_t index) { return records_[index]; }
  const Record& operator[](std::uint32_t index) const { return records_[index]; }
  const Record* begin() const { return records_.data(); }
  const Record* end() const { return records_.data() + size_; }

  /// Valid until the next insertion.
  std::span<Value> values(std::uint32_t index) {
    const std::size_t end = index + 1 < size_ ? records_[index + 1].first_value : value_count_;
    return {values_.data() + records_[index].first_value, values_.data() + end};
  }
  const Value* values_of(const Record& record) const { return values_.data() + record.first_value; }

  std::size_t bytes() const {
    return size_ * (sizeof(Record) + 2 * sizeof(Bucket)) + value_count_ * sizeof(Value);
  }

 private:
  /// A bucket of an earlier generation is free, so that clearing takes no time.
  struct Bucket {
    std::uint32_t generation = 0;
    std::uint32_t index = 0;
  };

  /// Keys tend to count up in one half or the other. The multiples of an irrational number, here the golden
  /// ratio and the root of 2, spread such runs more evenly than chance would.
  static std::uint32_t mix(std::uint64_t bits) {
    return static_cast<std::uint32_t>(bits >> 32) * 0x9e3779b9U +
           static_cast<std::uint32_t>(bits) * 0x6a09e667U;
  }
  std::uint32_t home_of(std::uint32_t hash) const {
    return static_cast<std::uint32_t>(std::uint64_t{hash} * room_ >> 31);
  }
  std::uint32_t mask() const { return 2 * room_ - 1; }
  bool is_full(std::uint32_t bucket) const { return buckets_[bucket].generation == generation_; }

  [[gnu::always_inline]] bool matches(const Record& record, std::uint32_t cost, std::span<const Value> values,
                                      Best best) const {
    for (std::uint32_t slot = 0; slot < values.size(); ++slot) {
      if (slot != best.slot && !equal(values_[record.first_value + slot], values[slot])) return false;
    }
    return record.cost == cost;
  }

  Insertion merge(std::uint32_t index, std::span<Value> values, Best best) {
    return best ? contest(index, values[best.slot], best) : Insertion{index, Change::merged, 0};
  }

  [[gnu::always_inline]] std::uint32_t append(const Record& record, std::span<Value> values) {
    if (values_.size() - value_count_ < values.size()) [[unlikely]]
      make_room_for(values.size());
    records_[size_] = record;
    records_[size_].first_value = value_count_;
    // What is overwritten needs no destructor.
    Value* place = values_.data() + value_count_;
    for (Value& value : values) new (place++) Value(std::move(value));
    value_count_ += static_cast<std::uint32_t>(values.size());
    return size_++;
  }

  [[gnu::always_inline]] std::uint32_t add(std::uint32_t bucket, const Record& record,
                                           std::span<Value> values) {
    const std::uint32_t index = append(record, values);
    buckets_[bucket] = {generation_, index};
    return index;
  }

  Insertion insert_rival(std::uint32_t first, std::uint32_t cost, std::span<Value> values, Best best);
  Insertion contest(std::uint32_t index, Value& challenger, Best best);
  void grow();
  void make_room_for(std::size_t values);
  void rebuild();

  // The vectors are longer than what is in use, which makes adding to them cheap.
  std::vector<Record> records_;
  std::vector<Value> values_;    ///< Those that are not in use are 0.
  std::vector<Bucket> buckets_;  ///< Twice as many as `records_`.
  std::uint32_t size_ = 0;
  std::uint32_t room_ = 0;  ///< The length of `records_`.
  std::uint32_t value_count_ = 0;
  std::uint32_t generation_ = 1;
};

/// Positive if `a` is the better value.
inline int compare_for(Best best, const Value& a, const Value& b) {
  return best.maximum ? compare(a, b) : compare(b, a);
}

}  // namespace agw::detail
