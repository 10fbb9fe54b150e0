#include "runtime/parse/failed_conditions.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

std::string where(const Location& location) {
  return fmt::format("{}:{}:{}", location.file, location.line, location.column);
}

}  // namespace

CompleteParses::CompleteParses(const Tables& tables, const Forest& forest, NodeId root) : tables_(tables) {
  struct Visit {
    NodeId node;
    RuleId rule;  ///< For a partial node, which several rules may share.
    std::uint32_t dot = 0;
  };
  std::vector<bool> seen_readings(forest.nodes.size());
  std::unordered_set<std::uint64_t> seen_partials;
  for (std::vector<Visit> pending{{root}}; !pending.empty();) {
    const Visit visit = pending.back();
    pending.pop_back();
    const Node& node = forest.nodes[visit.node];
    for (DerivationId next = node.derivations; next; next = forest.derivations[next].next) {
      tick();
      const Derivation& derivation = forest.derivations[next];
      const RuleId rule = node.symbol ? derivation.rule : visit.rule;
      const auto dot = node.symbol ? static_cast<std::uint32_t>(tables.rules[rule].steps.size()) : visit.dot;
      const Key site = key({rule, dot, node.begin, node.end});
      if (sites_.empty() || sites_.back() != site) sites_.push_back(site);
      if (derivation.child && !seen_readings[derivation.child.index]) {
        seen_readings[derivation.child.index] = true;
        pending.push_back({derivation.child});
      }
      if (derivation.before &&
          seen_partials.insert(std::uint64_t{rule.index} << 32 | derivation.before.index).second) {
        pending.push_back({derivation.before, rule, dot - 1});
      }
    }
  }
  std::sort(sites_.begin(), sites_.end());
}

CompleteParses::Key CompleteParses::key(const Site& site) const {
  const bool complete = site.dot == tables_.rules[site.rule].steps.size();
  return {site.end, site.origin, complete, complete ? site.rule.index : prefixes_of(site.rule)[site.dot - 1]};
}

const std::vector<std::uint32_t>& CompleteParses::prefixes_of(RuleId id) const {
  const Rule& rule = tables_.rules[id];
  std::vector<std::uint32_t>& numbers = prefixes_[id.index];
  while (numbers.size() < rule.steps.size()) {
    const std::tuple prefix(rule.left, numbers.empty() ? 0 : numbers.back(), rule.steps[numbers.size()]);
    numbers.push_back(prefix_numbers_.emplace(prefix, prefix_numbers_.size() + 1).first->second);
  }
  return numbers;
}

FurthestFailure::Rank FurthestFailure::rank(const Site& site, ConditionId condition) const {
  const bool bookkeeping =
      !tables_.principles.empty() && !(condition && tables_.conditions[condition].principle);
  return {bookkeeping ? 1U : 0U, ~site.end, tables_.rules[site.rule].production, condition.index,
          ~site.origin};
}

bool FurthestFailure::notice(const Site& site, ConditionId condition) {
  if (excludes(site)) return false;
  if (rank_ && rank(site, condition) != *rank_) has_rivals_ = true;
  return !rank_ || rank(site, condition) <= *rank_;
}

void FurthestFailure::record(const Site& site, Extent extent, ConditionId condition,
                             std::optional<std::string> message) {
  std::string text = condition ? condition_message(tables_.conditions[condition], message) : message.value();
  const bool comes_first =
      std::tie(text, extent.begin, extent.end) < std::tie(message_, extent_.begin, extent_.end);
  if (rank_ == rank(site, condition) && !comes_first) return;
  const ProductionInfo& production = tables_.productions[tables_.rules[site.rule].production];
  rank_ = rank(site, condition);
  site_ = site;
  extent_ = extent;
  message_ = std::move(text);
  note_ = condition ? condition_note(tables_, tables_.conditions[condition])
                    : fmt::format("an equation of `{}` at {} has no value", production.text,
                                  where(production.location));
}

std::string condition_note(const Tables& tables, const ConditionInfo& condition) {
  std::string note = fmt::format("{} requires `{}`", where(condition.location), condition.text);
  if (!condition.principle) return note;
  const PrincipleInfo& principle = tables.principles[condition.principle];
  return fmt::format("{}, by the principle `{}`{}{}", note, principle.name,
                     principle.text.empty() ? "" : ": ", principle.text);
}

}  // namespace agw::detail
