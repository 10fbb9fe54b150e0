// A text that grows and shrinks at its end, in amortised constant time, while values point into it.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>

#include "agw/detail/value/input.hpp"

namespace agw::detail {

class GrowingText {
 public:
  /// The text as it stands. Bytes that are cut off later may be overwritten, unless they have been lent.
  const Input& input() const { return input_; }
  std::size_t size() const { return input_.size(); }

  /// Promises that the present bytes stay as they are for whoever points to them.
  void lend() { lent_ = std::max(lent_, size()); }

  void append(std::string_view text) {
    const std::size_t needed = size() + text.size();
    if (needed > bytes_->capacity()) {
      auto moved = std::make_shared<std::string>();
      moved->reserve(2 * needed);
      moved->append(*bytes_);
      bytes_ = std::move(moved);
      lent_ = 0;
    }
    bytes_->append(text);
    input_ = Input(bytes_);
  }

  void cut(std::size_t size) {
    if (size < lent_) {
      bytes_ = std::make_shared<std::string>(*bytes_, 0, size);
      lent_ = 0;
    }
    bytes_->resize(size);
    input_ = Input(bytes_);
  }

 private:
  std::shared_ptr<std::string> bytes_ = std::make_shared<std::string>();
  Input input_{bytes_};
  std::size_t lent_ = 0;
};

}  // namespace agw::detail
