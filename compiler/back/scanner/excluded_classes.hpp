// The classes after the `%not` of tokens and skips, as one division of the characters.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"
#include "compiler/back/scanner/alphabet.hpp"
#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

class ExcludedClasses {
 public:
  explicit ExcludedClasses(const Grammar& grammar);

  /// The parts of the division that make up the class, sorted. None if there is no class.
  std::vector<std::uint32_t> parts_of(const ExcludedClass& excluded) const;

  /// Empty if the grammar has no such `%not`.
  NextCharacters tables() const;

 private:
  const Grammar& grammar_;
  std::map<std::pair<std::string, std::string>, std::uint32_t> numbers_;  ///< By pattern and flags.
  Alphabet alphabet_;
};

}  // namespace agw::compiler
