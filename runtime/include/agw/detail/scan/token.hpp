// What the scanner hands to the parser.
#pragma once

#include <cstddef>
#include <cstdint>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

struct Token {
  static constexpr std::uint32_t end_of_input = 0;   ///< A kind. It sits at the end of the text.
  static constexpr std::uint32_t lexical_error = 1;  ///< A kind: a run of word characters, or one character.
  static constexpr std::uint32_t no_word = UINT32_MAX;

  std::size_t begin = 0;  ///< In bytes.
  std::size_t end = 0;
  std::uint32_t kind = end_of_input;  ///< In `ScannerTables::kinds`.
  std::uint32_t word = no_word;       ///< The lexicon word, for `ScannerTables::entries`.
};

/// One entry of a lexicon word.
struct WordEntry {
  SymbolId terminal;
  std::uint32_t row = 0;

  friend bool operator==(const WordEntry&, const WordEntry&) = default;
};

}  // namespace agw::detail
