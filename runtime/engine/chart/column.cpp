#include "runtime/engine/chart/column.hpp"

namespace agw::detail {
namespace {

[[gnu::always_inline]] inline void empty_out(Column& column) {
  column.waiting.clear();
  column.values.clear();
  column.predicted = nullptr;
  column.empties.reset();
  column.transitive.clear();
  column.cover = Column::Cover::unknown;
  column.stack_states.clear();
  column.distances.clear();
}

}  // namespace

void ColumnPool::add_free() {
  free_ = &columns_.emplace_back();
}

void ColumnPool::recycle(Column* column) {
  // The columns that have yet to be emptied are linked like the free ones.
  for (column->next_free = nullptr; column != nullptr;) {
    Column& dead = *std::exchange(column, column->next_free);
    for (const Waiting& item : dead.waiting) {
      if (--item.origin->references == 0) item.origin->next_free = std::exchange(column, item.origin);
    }
    bytes_ -= dead.bytes() + dead.transitive.size() * sizeof(TransitiveItem);
    empty_out(dead);
    dead.next_free = std::exchange(free_, &dead);
  }
}

void ColumnPool::clear() {
  constexpr std::size_t worth_keeping = 256;
  if (columns_.size() > worth_keeping) columns_.resize(worth_keeping);
  free_ = nullptr;
  for (Column& column : columns_) {
    empty_out(column);
    column.next_free = std::exchange(free_, &column);
  }
  bytes_ = 0;
}

}  // namespace agw::detail
