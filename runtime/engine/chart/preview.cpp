#include "runtime/engine/chart/preview.hpp"

namespace agw::detail {

Token Preview::token(std::uint32_t current, std::uint32_t wanted) {
  // A scanner holds its open modes and blocks, so catching up over a few tokens is cheaper than a new copy.
  constexpr std::uint32_t worth_catching_up = 256;
  if (!copy_ || (read_ < current && current - read_ > worth_catching_up)) {
    copy_.emplace(scanner_);
    read_ = current + 1;
    latest_.clear();
  }
  for (; read_ <= wanted; ++read_) latest_.push_back(copy_->next());
  while (read_ - latest_.size() <= current) latest_.pop_front();
  return latest_[latest_.size() - (read_ - wanted)];
}

}  // namespace agw::detail
