#include "runtime/engine/derive/keyed_set.hpp"

#include <algorithm>

namespace agw::detail {

KeyedSet::Insertion KeyedSet::insert_rival(std::uint32_t first, std::uint32_t cost, std::span<Value> values,
                                           Best best) {
  const std::uint64_t key = records_[first].key;
  std::uint64_t digest = heap::scramble(key + cost);
  for (std::uint32_t slot = 0; slot < values.size(); ++slot) {
    if (slot != best.slot) digest = digest * 31 + hash(values[slot]);
  }
  const std::uint32_t mixed = mix(digest);
  std::uint32_t bucket = home_of(mixed);
  for (; is_full(bucket); bucket = (bucket + 1) & mask()) {
    const std::uint32_t index = buckets_[bucket].index;
    const Record& record = records_[index];
    if (record.hash == mixed && record.key == key && matches(record, cost, values, best))
      return merge(index, values, best);
  }
  const std::uint32_t rivals = ++records_[first].rivals;
  return {add(bucket, {.key = key, .cost = cost, .hash = mixed, .rivals = 0}, values), Change::added, rivals};
}

KeyedSet::Insertion KeyedSet::contest(std::uint32_t index, Value& challenger, Best best) {
  Value& holder = values_[records_[index].first_value + best.slot];
  const int order = compare_for(best, challenger, holder);
  if (order > 0) holder = std::move(challenger);
  return {index, order > 0 ? Change::improved : order == 0 ? Change::merged : Change::beaten, 0};
}

void KeyedSet::grow() {
  constexpr std::uint32_t least_room = 4;
  const std::uint32_t room = std::max(least_room, 2 * room_);
  records_.resize(room);
  buckets_.resize(2 * std::size_t{room});
  room_ = room;
  rebuild();
}

void KeyedSet::make_room_for(std::size_t values) {
  values_.resize(2 * (value_count_ + values));
}

void KeyedSet::rebuild() {
  std::ranges::fill(buckets_, Bucket());
  generation_ = 1;
  for (std::uint32_t index = 1; index < size(); ++index) {
    std::uint32_t bucket = home_of(records_[index].hash);
    while (is_full(bucket)) bucket = (bucket + 1) & mask();
    buckets_[bucket] = {generation_, index};
  }
}

}  // namespace agw::detail
