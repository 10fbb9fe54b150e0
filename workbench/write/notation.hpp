// Spells names and the parts of patterns as an `.ag` file must have them.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "compiler/front/patterns/character_set.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// Between backticks if it needs them. `name` has no backtick and no line end.
std::string name_notation(std::string_view name);

// These give a pattern with no slashes round it.

/// Matches exactly `text`.
std::string text_pattern(std::string_view text);
/// Matches any one of `characters`, which is not empty.
std::string class_pattern(const CharacterSet& characters);
/// What stands between the brackets of a class, in the given order.
std::string ranges_pattern(const std::vector<CharacterRange>& ranges);

/// The names that a grammar uses, so that new ones differ from them.
class NameSupply {
 public:
  void reserve(const std::string& name) { taken_.insert(name); }

  /// `wanted`, with a number after it if it is taken.
  std::string fresh(const std::string& wanted);

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, int> last_numbers_;
};

}  // namespace agw::workbench
