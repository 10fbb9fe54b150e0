// Holds one run over the input to its limits, and says what was growing when one is passed.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "agw/limits.hpp"
#include "agw/value.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class Budget {
 public:
  /// The values of one of several rival readings.
  using Rivals = std::function<std::span<const Value>(std::size_t)>;

  /// `bytes` tells how much memory the parser and the forest use.
  Budget(const Tables& tables, std::function<std::size_t()> bytes)
      : tables_(tables), bytes_(std::move(bytes)) {}

  /// `total_work` bounds the derivations of the whole run.
  void start(const Limits& limits, std::uint64_t total_work);
  void next_token() { work_at_token_ = work_; }
  std::uint64_t work() const { return work_; }

  /// Pays for one derivation of a rule of `left`.
  void spend(SymbolId left) {
    busy_with_ = left;
    if (++work_ >= next_audit_) audit();
  }

  /// Names the symbol whose production is at work, for the message of a limit.
  void blame(SymbolId left) { busy_with_ = left; }

  void check_memory() const;

  void check_items(std::size_t count) const {
    if (count > limits_.items) refuse_items();
  }

  /// Whether this many readings over one span call for `note_readings`.
  bool is_notable(std::size_t count) const { return count >= next_notable_; }
  /// Remembers, for the message of a limit, that a symbol has `count` readings over one span, and throws if
  /// they are too many. `slots` says which of its attributes the rivals hold.
  void note_readings(SymbolId symbol, std::span<const std::uint32_t> slots, std::size_t count,
                     const Rivals& rivals);

  /// The limit's own message, what was growing, and how to raise the limit.
  std::string describe(const LimitReached& limit) const;

 private:
  void audit();
  [[noreturn]] void refuse_items() const;

  const Tables& tables_;
  std::function<std::size_t()> bytes_;
  Limits limits_;
  std::uint64_t total_work_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t work_at_token_ = 0;
  std::uint64_t work_paid_ = 0;  ///< The part of `work_` that the thread's meter has been told of.
  std::uint64_t next_audit_ = 0;
  std::int64_t value_bytes_at_start_ = 0;
  std::size_t next_notable_ = 0;
  SymbolId busy_with_;
  std::string largest_;        ///< The symbol with the most readings so far, and where they differ.
  std::string suggestion_;     ///< That attribute, if it could be late.
  bool can_partition_ = true;  ///< The attribute that varies most is early.
};

}  // namespace agw::detail
