// The part of TreeEvaluator that settles fixed points, and reports circles that have none.
#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/tree/marks.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"

namespace agw::detail {

/// The top job has its value.
void TreeEvaluator::finish(Value value) {
  Job& job = jobs_.back();
  if (job.target.node.document == nullptr) {
    result_ = std::move(value);
  } else if (job.lowest == none) {
    job.target.cell() = std::move(value);
    if (job.seed) approximations_.erase(&job.target.cell());
  } else {
    if (job.seed && approximation(job.target, job.seed) != value) {
      approximations_[&job.target.cell()] = value;
      ++changes_;
    }
    if (job.lowest == job.number) return settle(job, std::move(value));
    job.target.cell() = marked(Mark::provisional, static_cast<std::uint32_t>(provisional_.size()));
    provisional_.push_back({&job.target.cell(), std::move(value), job.lowest});
  }
  const std::uint32_t lowest = job.lowest;
  jobs_.pop_back();
  if (!jobs_.empty()) jobs_.back().lowest = std::min(jobs_.back().lowest, lowest);
}

/// The first job of a circle has ended a round. The values of the round are final, or it runs again.
void TreeEvaluator::settle(const Job& first, Value value) {
  const bool is_stable = std::exchange(changes_, first.changes_before) == first.changes_before;
  for (Provisional& provisional : std::span(provisional_).subspan(first.first_provisional)) {
    *provisional.cell = is_stable ? std::move(provisional.value) : pending_value();
    if (is_stable) approximations_.erase(provisional.cell);
  }
  provisional_.resize(first.first_provisional);
  if (is_stable) {
    approximations_.erase(&first.target.cell());
    first.target.cell() = std::move(value);
    return jobs_.pop_back();
  }

  Job& job = jobs_.back();
  job.next_input = 0;
  job.lowest = none;
  if (job.evaluations_before == 0) job.evaluations_before = evaluations_;
  if (const std::uint64_t limit = input().context.limits.derivations;
      evaluations_ - job.evaluations_before > limit) {
    throw LimitReached{
        fmt::format("`{}` has reached no fixed point after {} evaluations", name_of(job.target), limit),
        "--max-derivations"};
  }
}

/// The cell is provisional, or under way.
Value TreeEvaluator::read_unfinished(Instance instance) {
  const Value& cell = instance.cell();
  std::uint32_t& lowest = jobs_.back().lowest;
  if (has_mark(cell, Mark::provisional)) {
    const Provisional& provisional = provisional_[number_in(cell)];
    lowest = std::min(lowest, provisional.lowest);
    return provisional.value;
  }
  if (const ActionId seed = seed_of(instance)) {
    lowest = std::min(lowest, number_in(cell));
    return approximation(instance, seed);
  }
  report_circle(instance, number_in(cell));
  return unknown_value();
}

const Value& TreeEvaluator::approximation(Instance instance, ActionId seed) {
  const auto [entry, is_new] = approximations_.try_emplace(&instance.cell(), unknown_value());
  try {
    if (is_new) entry->second = instance.node.document->apply(seed, nullptr);
  } catch (Failure& failure) {
    fail(instance.node, std::move(failure.message));
  }
  return entry->second;
}

ActionId TreeEvaluator::seed_of(Instance instance) const {
  const std::vector<ActionId>& seeds =
      tables_.late.symbols[instance.node.document->symbol_of(instance.node.phrase)].seeds;
  return instance.slot < seeds.size() ? seeds[instance.slot] : ActionId();
}

/// Empty unless it is an attribute of a visible phrase.
std::string TreeEvaluator::name_of(Instance instance) const {
  const Document* document = instance.node.document;
  if (document == nullptr || !document->is_visible(instance.node.phrase)) return {};
  const SymbolInfo& symbol = tables_.symbols[document->symbol_of(instance.node.phrase)];
  if (instance.slot >= symbol.attributes.size() + symbol.inherited.size()) return {};
  return symbol.name + "." + symbol.slot(instance.slot).name;
}

void TreeEvaluator::report_circle(Instance instance, std::uint32_t first_number) {
  constexpr std::size_t shown_at_each_end = 6;
  std::vector<Instance> chain;
  for (auto job = std::ranges::lower_bound(jobs_, first_number, {}, &Job::number); job != jobs_.end();
       ++job) {
    if (!name_of(job->target).empty()) chain.push_back(job->target);
  }
  if (chain.empty()) return fail(instance.node, "an attribute depends on itself");

  const auto placed = [&](Instance link) {
    Document& document = *link.node.document;
    const std::size_t offset = document.extent_of(link.node.phrase).begin;
    return fmt::format("`{}` at {}{}:{}", name_of(link), document.file ? document.file->name + ":" : "",
                       document.input.line(offset), document.input.column(offset));
  };
  std::string text;
  for (std::size_t link = 0; link < chain.size(); ++link) {
    if (link == shown_at_each_end && chain.size() > 2 * shown_at_each_end + 1) {
      link = chain.size() - shown_at_each_end;
      text += fmt::format("({} more) -> ", link - shown_at_each_end);
    }
    text += placed(chain[link]) + " -> ";
  }
  fail(chain.front().node,
       fmt::format("`{}` depends on itself: {}{}", name_of(chain.front()), text, placed(chain.front())));
}

}  // namespace agw::detail
