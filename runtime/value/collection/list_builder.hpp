// Builds a list from its elements in order, a whole leaf at a time.
#pragma once

#include <array>
#include <utility>

#include "agw/value.hpp"

namespace agw::detail {

class ListBuilder {
 public:
  static constexpr std::size_t leaf_capacity = 16;

  void add(Value element) {
    if (waiting_count_ == leaf_capacity) flush();
    waiting_[waiting_count_++] = std::move(element);
  }

  /// The list of all that has been added. The builder is then empty.
  Value finish() {
    flush();
    return std::exchange(list_, Value::empty_list());
  }

 private:
  void flush();

  Value list_ = Value::empty_list();
  std::array<Value, leaf_capacity> waiting_;
  std::size_t waiting_count_ = 0;
};

}  // namespace agw::detail
