#include "agw/detail/value/lists.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/numbers.hpp"
#include "runtime/value/collection/indexing.hpp"
#include "runtime/value/collection/list_builder.hpp"
#include "runtime/value/collection/list_rope.hpp"

namespace agw::detail {

using namespace heap;

namespace {

std::vector<Value> elements_of(const Value& list) {
  require_room(length_of(list) * sizeof(Value));
  const ListElements elements(list);
  return {elements.begin(), elements.end()};
}

Value fold(const Value& list, Value result, Value (*operation)(const Value&, const Value&)) {
  for (const Value& element : ListElements(list)) result = operation(result, element);
  return result;
}

}  // namespace

void ListBuilder::flush() {
  if (waiting_count_ == 0) return;
  tick(waiting_count_);
  Object* leaf = allocate_leaf(waiting_count_);
  std::uninitialized_move_n(waiting_.begin(), std::exchange(waiting_count_, 0), leaf->children());
  list_ = list_concat(std::move(list_), Value::adopt(leaf));
}

Value list_of(std::span<const Value> elements) {
  ListBuilder list;
  for (const Value& element : elements) list.add(element);
  return list.finish();
}

Value list_range(const Value& from, const Value& to) {
  const std::size_t length = clamped_index(int_subtract(to, from), 0, SIZE_MAX);
  require_length(length);
  require_room(length * sizeof(Value));
  ListBuilder list;
  for (Value number = from; number < to; number = int_add(number, Value::integer(1))) list.add(number);
  return list.finish();
}

Value list_prepend(Value element, Value list) {
  return list_concat(list_single(std::move(element)), std::move(list));
}

Value list_at(const Value& list, const Value& index) {
  return list_element(list, checked_index(index, length_of(list), "list"));
}

const Value& list_element(const Value& list, std::size_t index) {
  return list.is_object(Kind::list_leaf) ? list.member(index) : *ListCursor(list).seek(index);
}

Value list_slice(const Value& list, const Value& from, const Value& to) {
  const std::size_t begin = clamped_index(from, 0, length_of(list));
  return ListRope::slice(list, begin, clamped_index(to, begin, length_of(list)));
}

bool list_contains(const Value& list, const Value& element) {
  const ListElements elements(list);
  return std::find(elements.begin(), elements.end(), element) != elements.end();
}

bool list_starts_with(const Value& list, const Value& prefix) {
  return length_of(prefix) <= length_of(list) && equal(ListRope::slice(list, 0, length_of(prefix)), prefix);
}

bool list_ends_with(const Value& list, const Value& suffix) {
  const std::size_t length = length_of(list);
  return length_of(suffix) <= length &&
         equal(ListRope::slice(list, length - length_of(suffix), length), suffix);
}

Value list_sort(const Value& list) {
  std::vector<Value> elements = elements_of(list);
  std::sort(elements.begin(), elements.end(), [](const Value& left, const Value& right) {
    tick();
    return left < right;
  });
  return list_of(elements);
}

Value list_reverse(const Value& list) {
  std::vector<Value> elements = elements_of(list);
  std::reverse(elements.begin(), elements.end());
  return list_of(elements);
}

Value list_min(const Value& list) {
  if (list.is_empty_collection()) throw Failure{"an empty list has no minimum"};
  return fold(list, list_element(list, 0), value_min);
}

Value list_max(const Value& list) {
  if (list.is_empty_collection()) throw Failure{"an empty list has no maximum"};
  return fold(list, list_element(list, 0), value_max);
}

Value int_sum(const Value& list) {
  return fold(list, Value(), int_add);
}

Value rat_sum(const Value& list) {
  return fold(list, Value(), rat_add);
}

Value float_sum(const Value& list) {
  return fold(list, Value::floating(0), float_add);
}

bool list_any(const Value& list) {
  return list_contains(list, Value::boolean(true));
}

bool list_all(const Value& list) {
  return !list_contains(list, Value::boolean(false));
}

}  // namespace agw::detail
