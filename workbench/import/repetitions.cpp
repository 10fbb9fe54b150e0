#include "workbench/import/repetitions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "workbench/write/write_grammar.hpp"

namespace agw::workbench::foreign {
namespace {

// Up to these counts, a repetition is written as copies of what it repeats, with no helper rule.
constexpr std::uint32_t most_required_copies = 8;
constexpr std::uint32_t most_optional_copies = 3;

Outline::Sequence joined(Outline::Sequence first, const Outline::Sequence& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Outline::Element with_repetition(Outline::Sequence round, char repetition) {
  const bool is_single = round.size() == 1 && !round.front().repetition;
  Outline::Element element =
      is_single ? std::move(round.front()) : Outline::Element::group({std::move(round)});
  element.repetition = repetition;
  return element;
}

bool is_worth_copying(const Outline::Sequence& round, std::uint32_t copies) {
  const bool is_flat = std::none_of(round.begin(), round.end(), [](const Outline::Element& element) {
    return element.kind == Outline::Element::Kind::group || element.repetition;
  });
  return copies <= 1 ||
         (is_flat && (round.size() == 1 || (round.size() == 2 && copies <= most_optional_copies)));
}

}  // namespace

Outline::Sequence Repetitions::repeat(Outline::Sequence round, std::uint32_t least,
                                      std::optional<std::uint32_t> most, const std::string& owner) {
  if (round.empty()) return {};
  if (!is_worth_copying(round, most.value_or(least))) {
    const auto [found, is_new] = known_.try_emplace(sequence_notation(round));
    if (is_new) {
      found->second = names_.fresh(owner + "_part");
      helpers_.push_back({found->second, {{std::move(round)}}});
    }
    round = {Outline::Element::name(found->second)};
  }

  if (most) return joined(exactly(least, round), at_most(*most - least, round));
  if (least == 0) return {with_repetition(round, '*')};
  return joined(exactly(least - 1, round), {with_repetition(round, '+')});
}

/// `round` is one symbol. The helper is named as ABNF would write it.
Outline::Element Repetitions::helper(const std::string& count, const Outline::Sequence& round,
                                     const auto& make_alternatives) {
  const auto [found, is_new] = known_.try_emplace(fmt::format("{} of {}", count, sequence_notation(round)));
  if (is_new) {
    std::string symbol = sequence_notation(round);
    std::erase(symbol, '`');
    found->second = names_.fresh(count + symbol);
    std::vector<Outline::Alternative> alternatives = make_alternatives();
    helpers_.push_back({found->second, std::move(alternatives)});
  }
  return Outline::Element::name(found->second);
}

Outline::Sequence Repetitions::exactly(std::uint32_t count, const Outline::Sequence& round) {
  if (count <= most_required_copies)
    return count == 0 ? Outline::Sequence() : joined(exactly(count - 1, round), round);
  return {helper(std::to_string(count), round, [&] {
    return std::vector<Outline::Alternative>{
        {joined(exactly(count / 2, round), exactly(count - count / 2, round))}};
  })};
}

Outline::Sequence Repetitions::at_most(std::uint32_t count, const Outline::Sequence& round) {
  if (count == 0) return {};
  if (count <= most_optional_copies) return {with_repetition(joined(round, at_most(count - 1, round)), '?')};
  return {helper(fmt::format("*{}", count), round, [&] {
    const std::uint32_t block = std::bit_floor(count);
    return std::vector<Outline::Alternative>{{at_most(block - 1, round)},
                                             {joined(exactly(block, round), at_most(count - block, round))}};
  })};
}

}  // namespace agw::workbench::foreign
