#include "runtime/engine/derive/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

constexpr std::uint64_t audit_interval = 256;
constexpr std::string_view readings_option = "--max-readings";

/// The attribute with the most distinct values among the latest readings.
std::size_t most_varied(std::size_t width, std::size_t count, const Budget::Rivals& rivals) {
  constexpr std::size_t sample = 256;
  std::vector<std::unordered_set<std::uint64_t>> seen(width);
  for (std::size_t rival = count - std::min(count, sample); rival < count; ++rival) {
    const std::span<const Value> values = rivals(rival);
    for (std::size_t slot = 0; slot < width; ++slot) seen[slot].insert(hash(values[slot]));
  }
  return std::max_element(seen.begin(), seen.end(),
                          [](const auto& a, const auto& b) { return a.size() < b.size(); }) -
         seen.begin();
}

}  // namespace

void Budget::start(const Limits& limits, std::uint64_t total_work) {
  limits_ = limits;
  total_work_ = total_work;
  work_ = work_at_token_ = work_paid_ = next_audit_ = 0;
  value_bytes_at_start_ = live_value_bytes();
  next_notable_ = std::min<std::uint64_t>(7, limits.readings) + 1;
  busy_with_ = {};
  largest_.clear();
  suggestion_.clear();
}

void Budget::audit() {
  spend_work(work_ - std::exchange(work_paid_, work_));
  const std::uint64_t at_token = work_ - work_at_token_;
  if (at_token > limits_.derivations) {
    throw LimitReached{fmt::format("more than {} derivations end at one token", limits_.derivations),
                       "--max-derivations"};
  }
  if (work_ > total_work_) throw LimitReached{"the search took too long", "--max-derivations"};
  check_memory();
  next_audit_ = work_ + std::min(audit_interval, limits_.derivations - at_token) + 1;
}

void Budget::check_memory() const {
  const std::int64_t bytes = static_cast<std::int64_t>(bytes_()) + live_value_bytes() - value_bytes_at_start_;
  if (bytes > 0 && static_cast<std::uint64_t>(bytes >> 20) >= limits_.memory_megabytes) {
    throw LimitReached{fmt::format("the parse needs more than {} MB of memory", limits_.memory_megabytes),
                       "--max-memory"};
  }
}

void Budget::refuse_items() const {
  throw LimitReached{fmt::format("more than {} items end at one token", limits_.items), "--max-items"};
}

void Budget::note_readings(SymbolId symbol, std::span<const std::uint32_t> slots, std::size_t count,
                           const Rivals& rivals) {
  const SymbolInfo& info = tables_.symbols[symbol];
  const bool too_many = count > limits_.readings;
  largest_ = fmt::format("`{}` has {} {} readings over one span", info.name,
                         too_many ? "more than" : "at least", too_many ? limits_.readings : count);
  if (!slots.empty()) {
    const std::uint32_t slot = slots[most_varied(slots.size(), count, rivals)];
    suggestion_ =
        !info.cyclic && std::ranges::count(info.delayable, slot) > 0 ? info.attributes[slot].name : "";
    can_partition_ = std::ranges::count(info.early, slot) > 0;
    largest_ += fmt::format(", which differ in `{}`", info.attributes[slot].name);
  }
  if (info.cyclic) {
    std::string cycle;
    for (const SymbolId member : tables_.components[info.component]) {
      const std::string name = "`" + tables_.symbols[member].name + "`";
      if (tables_.symbols[member].role != SymbolRole::hidden && cycle.find(name) == std::string::npos &&
          cycle.size() < 80) {
        cycle += (cycle.empty() ? "" : ", ") + name;
      }
    }
    largest_ += fmt::format(" and go round the cycle of {}", cycle);
  }
  if (too_many) throw LimitReached{largest_, std::string(readings_option)};
  next_notable_ = std::min<std::uint64_t>(2 * count - 1, limits_.readings) + 1;
}

std::string Budget::describe(const LimitReached& limit) const {
  std::string message = limit.message;
  if (limit.option != readings_option && !largest_.empty()) {
    message += ": " + largest_;
  } else if (limit.option != readings_option && busy_with_) {
    const SymbolInfo& symbol = tables_.symbols[busy_with_];
    message += fmt::format(", in a production of `{}`", symbol.name);
    for (const FieldType& attribute : symbol.attributes) {
      message += fmt::format("{} `{}`", &attribute == symbol.attributes.data() ? ", which computes" : ",",
                             attribute.name);
    }
  }
  if (!suggestion_.empty()) {
    message += fmt::format(
        "; nothing needs `{0}` during the parse, so `late syn {0}` would compute it afterwards", suggestion_);
  } else if (!largest_.empty()) {
    message +=
        can_partition_ ? "; a partition or a condition can bound them" : "; a condition can bound them";
  }
  return message + remedy_of(limit);
}

}  // namespace agw::detail
