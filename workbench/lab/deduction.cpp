#include "workbench/lab/deduction.hpp"

#include <fmt/core.h>

namespace agw::workbench::lab {

void Ledger::spend(std::size_t attempts) {
  attempts_ += attempts;
  if (attempts_ <= limits_.derivations) return;
  throw LimitReached{fmt::format("more than {} derivations were tried", limits_.derivations),
                     "--max-derivations"};
}

void Ledger::check_size(std::size_t size) const {
  if (size <= limits_.items) return;
  throw LimitReached{fmt::format("the trace needs more than {} items", limits_.items), "--max-items"};
}

void Ledger::discard(Fate fate, TracedItem derivation) {
  check_size(trace_.discarded.size() + 1);
  trace_.discarded.push_back({std::move(derivation), fate, size()});
}

void Ledger::record(TracedItem item) {
  check_size(trace_.items.size() + 1);
  trace_.items.push_back(std::move(item));
}

void Ledger::forget_after(ItemNumber last, std::size_t discarded) {
  trace_.items.resize(last);
  trace_.discarded.resize(discarded);
}

}  // namespace agw::workbench::lab
