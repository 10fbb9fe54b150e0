// Finds the literals and lexicon words with which a line can go on.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/parse/incremental.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct Completions {
  /// For each word, the part of it that has yet to be typed.
  std::map<std::string, std::string> words;
  std::vector<std::string> patterns;  ///< Tokens with no one spelling that could come next, by name.
  bool cut_short = false;             ///< More words fit than are listed.

  /// What every choice begins with, and a space after it if there is one choice.
  std::string certain_part() const;
  /// The words, and then the patterns, as `<NAME>`.
  std::vector<std::string> choices() const;
};

/// Rows of aligned words, each with its line end, for a terminal that is `page_width` columns wide.
std::string in_columns(const std::vector<std::string>& words, std::size_t page_width);

class Completer {
 public:
  /// `compiled` must outlive it.
  explicit Completer(const Compiled& compiled);

  /// `line` is what has been typed after the prefix. Each candidate is fed to the prefix and taken back, so
  /// that a word which breaks a condition is not offered.
  Completions complete(IncrementalParser& prefix, std::string_view line) const;

 private:
  void collect(IncrementalParser& prefix, std::string_view stem, Completions& found) const;
  bool begins_with(std::string_view word, std::string_view stem) const;

  const Compiled& compiled_;
  IdVector<SymbolId, std::vector<std::string_view>> spellings_;  ///< The words of each terminal.
};

}  // namespace agw::workbench
