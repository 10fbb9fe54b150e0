// Hopcroft's minimisation of a CharacterAutomaton.
#include <algorithm>
#include <map>
#include <numeric>

#include "compiler/back/scanner/character_automaton.hpp"

namespace agw::compiler {
namespace {

/// A partition of the states that is split in time proportional to the states marked (Valmari 2012).
class RefinablePartition {
 public:
  explicit RefinablePartition(std::uint32_t size)
      : members_(size), places_(size), block_of_(size), blocks_{{0, 0, size}} {
    std::iota(members_.begin(), members_.end(), 0);
    std::iota(places_.begin(), places_.end(), 0);
  }

  std::uint32_t block_count() const { return static_cast<std::uint32_t>(blocks_.size()); }
  std::uint32_t block_of(std::uint32_t state) const { return block_of_[state]; }
  std::span<const std::uint32_t> members(std::uint32_t block) const {
    return std::span(members_).subspan(blocks_[block].begin, blocks_[block].end - blocks_[block].begin);
  }

  /// Parts the distinct `states` from the others. The smaller half of a divided block gets a new number.
  void split(const std::vector<std::uint32_t>& states) {
    for (const std::uint32_t state : states) {
      const std::uint32_t place = blocks_[block_of_[state]].marked_end++;
      const std::uint32_t displaced = members_[place];
      std::swap(members_[place], members_[places_[state]]);
      std::swap(places_[state], places_[displaced]);
    }
    for (const std::uint32_t state : states) divide(block_of_[state]);
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t marked_end;
    std::uint32_t end;
  };

  void divide(std::uint32_t block) {
    const auto [begin, middle, end] = blocks_[block];
    blocks_[block].marked_end = begin;
    if (middle == begin || middle == end) return;

    Block smaller{begin, begin, middle};
    Block larger{middle, middle, end};
    if (middle - begin > end - middle) std::swap(smaller, larger);
    blocks_[block] = larger;
    for (std::uint32_t place = smaller.begin; place < smaller.end; ++place) {
      block_of_[members_[place]] = block_count();
    }
    blocks_.push_back(smaller);
  }

  std::vector<std::uint32_t> members_;  ///< Grouped by block, the marked ones first.
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> block_of_;
  std::vector<Block> blocks_;
};

RefinablePartition find_equivalent_states(const CharacterAutomaton& automaton) {
  const std::uint32_t width = automaton.alphabet.class_count;
  std::vector<std::vector<std::uint32_t>> cells_into(automaton.size());
  for (std::uint32_t cell = 0; cell < automaton.targets.size(); ++cell) {
    cells_into[automaton.targets[cell]].push_back(cell);
  }

  RefinablePartition partition(automaton.size());
  std::map<std::uint32_t, std::vector<std::uint32_t>> by_outcome;
  for (std::uint32_t state = 0; state < automaton.size(); ++state) {
    by_outcome[automaton.outcomes[state]].push_back(state);
  }
  for (const auto& [outcome, states] : by_outcome) partition.split(states);

  // Every new block is a smaller half, so taking each once as a splitter is Hopcroft's work list.
  std::vector<std::vector<std::uint32_t>> sources(width);
  for (std::uint32_t splitter = 1; splitter < partition.block_count(); ++splitter) {
    for (const std::uint32_t state : partition.members(splitter)) {
      for (const std::uint32_t cell : cells_into[state]) sources[cell % width].push_back(cell / width);
    }
    for (std::vector<std::uint32_t>& states : sources) {
      partition.split(states);
      states.clear();
    }
  }
  return partition;
}

}  // namespace

CharacterAutomaton minimize(const CharacterAutomaton& automaton) {
  const RefinablePartition partition = find_equivalent_states(automaton);
  std::vector<std::uint32_t> representatives;
  std::vector<std::uint32_t> numbers(partition.block_count(), UINT32_MAX);
  for (std::uint32_t state = 0; state < automaton.size(); ++state) {
    std::uint32_t& number = numbers[partition.block_of(state)];
    if (number != UINT32_MAX && state != ScanState::start) continue;
    number = std::min(number, static_cast<std::uint32_t>(representatives.size()));
    representatives.push_back(state);
  }

  CharacterAutomaton minimal{automaton.alphabet};
  for (const std::uint32_t state : representatives) {
    minimal.outcomes.push_back(automaton.outcomes[state]);
    for (std::uint32_t character_class = 0; character_class < automaton.alphabet.class_count;
         ++character_class) {
      minimal.targets.push_back(numbers[partition.block_of(automaton.target(state, character_class))]);
    }
  }
  return minimal;
}

}  // namespace agw::compiler
