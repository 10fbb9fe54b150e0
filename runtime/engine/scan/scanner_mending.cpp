// The parts of the scanner and the layout that serve recovery.
#include <algorithm>
#include <utility>

#include "agw/detail/scan/scanner.hpp"

namespace agw::detail {

void Scanner::read_from(TokenSource& source, std::uint32_t position, std::uint32_t end) {
  source_ = &source;
  source_position_ = position;
  source_end_ = end;
  turn_to_general_path();
}

std::optional<Layout> Scanner::exchange_layout(std::optional<Layout> layout) {
  if (layout_) layout_->set_open_brackets(layout_->open_brackets());
  turn_to_general_path();
  return std::exchange(layout_, std::move(layout));
}

Token Scanner::next_or_skip() {
  for (;;) {
    const bool in_main = open_.mode == 0;
    const Token token = advance();
    if (in_main || token.kind != ScanOutcome::skip) return token;
  }
}

std::size_t Scanner::state_size() const {
  return suspended_.size() + dead_ends_.size() + (layout_ ? layout_->state_size() : 0);
}

void Layout::set_open_brackets(std::size_t count) {
  // The bracket around an inner layout stays open for as long as that lasts.
  brackets_.resize(std::max(count, blocks_.back().brackets));
}

void Layout::owe_dedents(std::ptrdiff_t count) {
  const auto unread = [&] { return waiting_.begin() + static_cast<std::ptrdiff_t>(next_); };
  for (; count > 0; --count) {
    if (has_waiting() && waiting_.back().kind == Token::end_of_input) {
      waiting_.insert(waiting_.end() - 1, {last_end_, last_end_, tables_->dedent});
      continue;
    }
    // The next line that is indented like this one will end the block.
    const Width outer = blocks_.back().width;
    blocks_.push_back({.width = {outer.wide + 1, outer.narrow + 1},
                       .brackets = blocks_.back().brackets,
                       .is_elastic = true});
  }
  for (; count < 0; ++count) {
    const auto waiting = std::ranges::find(unread(), waiting_.end(), tables_->dedent, &Token::kind);
    const auto open = std::ranges::find(blocks_.rbegin(), blocks_.rend() - 1, false, &Block::is_silent);
    if (waiting != waiting_.end()) {
      waiting_.erase(waiting);
    } else if (open != blocks_.rend() - 1) {
      open->is_silent = true;
      // The parser has left the block at a wrongly indented line, so lines like its earlier ones begin a new
      // one.
      if (open->mistaken && open->mistaken->wide < open->width.wide) open->width = *open->mistaken;
    }
  }
}

bool Layout::goes_on_like(const Layout& other) const {
  return brackets_.size() == other.brackets_.size() && blocks_ == other.blocks_ &&
         waiting_.size() - next_ == other.waiting_.size() - other.next_;
}

}  // namespace agw::detail
