#include "compiler/back/scanner/byte_automaton.hpp"

#include <algorithm>

namespace agw::compiler {

ByteRow ByteAutomaton::row(std::uint32_t state) const {
  ByteRow targets{};
  for (const ScanEdge& edge : states[state].edges) {
    std::fill(targets.begin() + edge.first, targets.begin() + edge.last + 1, edge.target);
  }
  return targets;
}

std::uint32_t ByteAutomaton::step(std::uint32_t state, std::uint8_t byte) const {
  for (const ScanEdge& edge : states[state].edges) {
    if (byte <= edge.last) return byte >= edge.first ? edge.target : ScanState::dead;
  }
  return ScanState::dead;
}

ScanOutcome ByteAutomaton::outcome_of(std::string_view text) const {
  std::uint32_t state = start;
  for (const char byte : text) state = step(state, static_cast<std::uint8_t>(byte));
  return states[state].outcome;
}

std::uint32_t ByteAutomaton::share(ByteState state) {
  constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;
  std::uint64_t hash = std::uint64_t{state.outcome.literals} << 32 | state.outcome.patterns;
  for (const auto [first, last, target] : state.edges) {
    hash = hash * multiplier + (std::uint64_t{target} << 16 | first << 8 | last);
  }
  for (auto [candidate, end] = shared_.equal_range(hash); candidate != end; ++candidate) {
    if (states[candidate->second] == state) return candidate->second;
  }
  states.push_back(std::move(state));
  return shared_.emplace(hash, states.size() - 1)->second;
}

std::vector<ScanEdge> differences(const ByteRow& before, const ByteRow& after) {
  std::vector<ScanEdge> edges;
  for (std::size_t byte = 0; byte < after.size(); ++byte) {
    if (before[byte] == after[byte]) continue;
    const std::size_t first = byte;
    while (byte + 1 < after.size() && after[byte + 1] == after[first]) ++byte;
    edges.push_back({static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(byte), after[first]});
  }
  return edges;
}

// States keep their order, in which neighbours tend to be alike, so that their differences are few.
void store_automaton(const ByteAutomaton& automaton, ScanMode& mode) {
  std::vector<bool> reached(automaton.states.size());
  for (std::vector<std::uint32_t> pending{automaton.start}; !pending.empty();) {
    const std::uint32_t state = pending.back();
    pending.pop_back();
    for (const ScanEdge& edge : automaton.states[state].edges) {
      if (!reached[edge.target]) pending.push_back(edge.target);
      reached[edge.target] = true;
    }
  }

  std::vector<std::uint32_t> order{ScanState::dead, automaton.start};
  for (std::uint32_t state = 0; state < reached.size(); ++state) {
    if (reached[state] && state != automaton.start) order.push_back(state);
  }
  std::vector<std::uint32_t> numbers(reached.size());
  for (std::uint32_t number = 0; number < order.size(); ++number) numbers[order[number]] = number;

  mode.states.clear();
  ByteRow before{};
  for (const std::uint32_t state : order) {
    const ByteRow row = automaton.row(state);
    const std::vector<ScanEdge> changes = differences(before, row);
    for (const auto [first, last, target] : changes) mode.changes.push_back({first, last, numbers[target]});
    mode.states.push_back({automaton.states[state].outcome, static_cast<std::uint32_t>(changes.size())});
    before = row;
  }
}

}  // namespace agw::compiler
