#include "compiler/front/patterns/character_set.hpp"

#include <algorithm>

#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {

CharacterSet::CharacterSet(std::vector<CharacterRange> ranges) {
  const auto append = [this](char32_t first, char32_t last) {
    if (first > last) return;
    if (ranges_.empty() || first > ranges_.back().last + 1) ranges_.push_back({first, last});
    ranges_.back().last = std::max(ranges_.back().last, last);
  };
  std::sort(ranges.begin(), ranges.end());
  for (const auto [first, last] : ranges) append(first, std::min<char32_t>(last, first_surrogate - 1));
  for (const auto [first, last] : ranges) append(std::max<char32_t>(first, last_surrogate + 1), last);
}

CharacterSet CharacterSet::between(char32_t first, char32_t last) {
  return CharacterSet({CharacterRange{first, last}});
}

CharacterSet CharacterSet::complement() const {
  std::vector<CharacterRange> gaps;
  char32_t next = 0;
  for (const auto [first, last] : ranges_) {
    if (first > next) gaps.push_back({next, first - 1});
    next = last + 1;
  }
  if (next <= last_code_point) gaps.push_back({next, last_code_point});
  return CharacterSet(std::move(gaps));
}

CharacterSet CharacterSet::with(const CharacterSet& other) const {
  std::vector<CharacterRange> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

}  // namespace agw::compiler
