#include "runtime/engine/chart/column.hpp"

namespace agw::detail {
namespace {

void empty_out(Column& column) {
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

void ColumnPool::recycle(Column* column) {
  // The end of the free list is the work list.
  free_.push_back(column);
  for (std::size_t next = free_.size() - 1; next < free_.size(); ++next) {
    Column& dead = *free_[next];
    for (const Waiting& item : dead.waiting) {
      if (--item.origin->references == 0) free_.push_back(item.origin);
    }
    bytes_ -= dead.bytes() + dead.transitive.size() * sizeof(TransitiveItem);
    empty_out(dead);
  }
}

void ColumnPool::clear() {
  constexpr std::size_t worth_keeping = 256;
  if (columns_.size() > worth_keeping) columns_.resize(worth_keeping);
  free_.clear();
  for (Column& column : columns_) {
    empty_out(column);
    free_.push_back(&column);
  }
  bytes_ = 0;
}

}  // namespace agw::detail
