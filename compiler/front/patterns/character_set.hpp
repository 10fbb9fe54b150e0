// Sets of Unicode characters, as sorted ranges.
#pragma once

#include <vector>

#include "compiler/source/namespace.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::compiler {

/// Never holds a surrogate.
class CharacterSet {
 public:
  CharacterSet() = default;
  /// The ranges may overlap, and come in any order.
  explicit CharacterSet(std::vector<CharacterRange> ranges);
  static CharacterSet between(char32_t first, char32_t last);

  /// Sorted, with a gap after each.
  const std::vector<CharacterRange>& ranges() const { return ranges_; }
  bool empty() const { return ranges_.empty(); }
  CharacterSet complement() const;
  CharacterSet with(const CharacterSet& other) const;
  CharacterSet without(const CharacterSet& other) const { return complement().with(other).complement(); }

  friend auto operator<=>(const CharacterSet&, const CharacterSet&) = default;

 private:
  std::vector<CharacterRange> ranges_;
};

}  // namespace agw::compiler
