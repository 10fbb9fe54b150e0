#include "compiler/back/scanner/alphabet.hpp"

#include <algorithm>
#include <utility>

#include "compiler/back/scanner/sequence_interner.hpp"

namespace agw::compiler {

// Sweeps over the ends of all ranges. A class is the list of sets that are open there.
Alphabet::Alphabet(const std::vector<const CharacterSet*>& sets) : classes_of(sets.size()) {
  std::vector<std::pair<char32_t, std::uint32_t>> toggles;
  for (std::uint32_t set = 0; set < sets.size(); ++set) {
    for (const auto [first, last] : sets[set]->ranges()) {
      toggles.emplace_back(first, set);
      toggles.emplace_back(last + 1, set);
    }
  }
  std::sort(toggles.begin(), toggles.end());

  SequenceInterner classes;
  std::vector<std::uint32_t> open;
  classes.intern(open);
  if (toggles.empty() || toggles.front().first != 0) intervals.push_back({0, unused});

  for (auto toggle = toggles.begin(); toggle != toggles.end();) {
    const char32_t first = toggle->first;
    for (; toggle != toggles.end() && toggle->first == first; ++toggle) {
      const auto place = std::lower_bound(open.begin(), open.end(), toggle->second);
      if (place != open.end() && *place == toggle->second) {
        open.erase(place);
      } else {
        open.insert(place, toggle->second);
      }
    }
    const auto [character_class, added] = classes.intern(open);
    intervals.push_back({first, character_class});
    if (!added) continue;
    for (const std::uint32_t set : open) classes_of[set].push_back(character_class);
  }
  class_count = classes.size();
}

}  // namespace agw::compiler
