// The core that all the algorithms share: a chart of items, and an agenda of those not yet used.
//
// This is parsing as deduction (Pereira and Warren 1983). An algorithm is a type of item, an axiom, and rules
// that make items from items. The chart admits each item once, so a system with finitely many items ends,
// whatever cycles the grammar has. The agenda is a queue, so items are used in the order of their numbers.
#pragma once

#include <functional>
#include <map>

#include "workbench/lab/trace.hpp"

namespace agw::workbench::lab {

/// Writes the trace, and bounds the work. Its functions throw LimitReached.
class Ledger {
 public:
  Ledger(Trace& trace, const Limits& limits) : trace_(trace), limits_(limits) {}

  /// Counts attempts to apply a rule.
  void spend(std::size_t attempts = 1);

  /// Applies the limit on items to the size of anything else that an algorithm stores.
  void check_size(std::size_t size) const;

  void discard(Fate fate, TracedItem derivation);

  /// The number of the latest item.
  ItemNumber size() const { return static_cast<ItemNumber>(trace_.items.size()); }

 protected:
  void record(TracedItem item);
  void forget_after(ItemNumber last, std::size_t discarded);

  Trace& trace_;

 private:
  const Limits& limits_;
  std::uint64_t attempts_ = 0;
};

template <class Item>
class Deduction : public Ledger {
 public:
  using Describe = std::function<std::string(const Item&)>;

  /// A moment to which the deduction can return.
  struct Mark {
    ItemNumber items = 0;
    std::size_t discarded = 0;
  };

  Deduction(Trace& trace, const Limits& limits, Describe describe)
      : Ledger(trace, limits), describe_(std::move(describe)) {}

  /// Adds the item unless the chart has it already, and returns its number either way.
  ItemNumber deduce(const Item& item, Inference inference) {
    spend();
    if (const std::optional<ItemNumber> known = find(item)) return *known;
    record({describe_(item), std::move(inference)});
    items_.push_back(numbers_.emplace(item, size()).first);
    return size();
  }

  std::optional<ItemNumber> find(const Item& item) const {
    const auto entry = numbers_.find(item);
    return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
  }

  /// The reference stays valid as items are added.
  const Item& operator[](ItemNumber number) const { return items_[number - 1]->first; }

  /// Takes the next item from the agenda.
  std::optional<ItemNumber> next() { return used_ < size() ? std::optional(++used_) : std::nullopt; }

  /// The present moment, to return to later. The agenda must be empty.
  Mark mark() const { return {size(), trace_.discarded.size()}; }

  void rewind(Mark mark) {
    for (; items_.size() > mark.items; items_.pop_back()) numbers_.erase(items_.back());
    forget_after(mark.items, mark.discarded);
    used_ = mark.items;
  }

 private:
  Describe describe_;
  std::map<Item, ItemNumber> numbers_;
  std::vector<typename std::map<Item, ItemNumber>::const_iterator> items_;
  ItemNumber used_ = 0;
};

}  // namespace agw::workbench::lab
