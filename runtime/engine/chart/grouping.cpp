#include "runtime/engine/chart/grouping.hpp"

#include <cassert>
#include <span>
#include <utility>

#include "runtime/engine/derive/reserve.hpp"

namespace agw::detail {
namespace {

/// The room is made before anything is copied, so that the copy too goes to huge pages.
void make_room(std::vector<Derivation>& derivations) {
  constexpr std::size_t growth = 4;
  std::vector<Derivation> larger;
  reserve_for_long_run(larger, growth * derivations.size());
  if (larger.capacity() <= derivations.capacity()) return;
  larger.assign(derivations.begin(), derivations.end());
  derivations.swap(larger);
}

}  // namespace

void DerivationGrouping::group(Forest& forest) {
  constexpr std::size_t fewest_for_each_node = 4;
  const std::size_t count = forest.derivations.size() - first_derivation_;
  // The next column is likely to add as many, or more.
  if (forest.derivations.size() + 2 * count > forest.derivations.capacity()) make_room(forest.derivations);
  // A violation refers to its derivation by its id.
  if (count < fewest_for_each_node * (forest.nodes.size() - first_node_) ||
      (!forest.violations.empty() && forest.violations.back().derivation.index >= first_derivation_))
    return;

  scattered_.assign(forest.derivations.data() + first_derivation_,
                    forest.derivations.data() + forest.derivations.size());
  find_places(forest);
  for (std::size_t index = 0; index < count; ++index) {
    Derivation& derivation = forest.derivations[DerivationId(places_[index])] = scattered_[index];
    if (derivation.next) derivation.next = DerivationId(places_[index] + 1);
  }
}

/// Gives each node the place of its first derivation, and puts those of all in `places_`. A column derives
/// all its nodes and no others, and each derivation is linked to an earlier one.
void DerivationGrouping::find_places(Forest& forest) {
  // At first each number is the length of the list from that derivation on.
  places_.resize(scattered_.size());
  const auto number_of = [&](DerivationId id) -> std::uint32_t& {
    return places_[id.index - first_derivation_];
  };
  for (std::size_t index = 0; index < scattered_.size(); ++index)
    places_[index] = scattered_[index].next ? number_of(scattered_[index].next) + 1 : 1;

  auto place = static_cast<std::uint32_t>(first_derivation_);
  for (Node& node : std::span(forest.nodes).subspan(first_node_)) {
    if (!node.derivations) continue;
    const DerivationId first = std::exchange(node.derivations, DerivationId(place));
    const std::uint32_t length = std::exchange(number_of(first), place);
    place += length;
  }
  assert(place == forest.derivations.size());

  for (std::size_t index = scattered_.size(); index-- > 0;) {
    if (scattered_[index].next) number_of(scattered_[index].next) = places_[index] + 1;
  }
}

}  // namespace agw::detail
