#include "agw/detail/scan/token_batch.hpp"

#include <algorithm>

#include "runtime/engine/scan/restarting_table.hpp"

namespace agw::detail {

void TokenBatch::forget() {
  next_ = &stop;
  transitions_ = nullptr;
  end_ = credit_ = 0;
}

void TokenBatch::rejoin(std::size_t offset) {
  while (passed_[-1].end < offset) ++passed_;
  if (passed_[-1].end == offset && passed_[-1].kind != RestartingTable::guessing) next_ = passed_;
}

void TokenBatch::cut(const TransitionTable& transitions, std::string_view text, std::size_t offset) {
  constexpr std::size_t short_window = RestartingTable::short_window;
  constexpr std::size_t long_window = RestartingTable::long_window;
  const std::size_t rest = text.size() - offset;
  const RestartingTable* const table = rest < short_window ? nullptr : transitions.restarting();
  if (table == nullptr) {
    transitions_ = nullptr;
    end_ = text.size();
    return;
  }
  // Most of the room is never touched, so it is not initialised.
  if (!entries_) entries_.reset(static_cast<Token*>(::operator new((long_window + 1) * sizeof(Token))));
  credit_ = std::min(credit_, most_credit);
  const bool is_long = rest >= long_window && credit_ >= long_window_credit;
  entries_[0] = {offset, offset};
  Token* const first = &entries_[1];
  Token* const end =
      is_long ? table->cut<long_window>(text, offset, first) : table->cut<short_window>(text, offset, first);
  *end = stop;
  transitions_ = &transitions;
  next_ = passed_ = first;
  end_ = end[-1].end;
  // Long strings and comments are passed faster one by one.
  constexpr std::size_t long_token = 64;
  if (static_cast<std::size_t>(end - first) * long_token < (is_long ? long_window : short_window))
    credit_ = 0;
}

}  // namespace agw::detail
