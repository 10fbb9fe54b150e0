// Example texts for the tokens of a grammar, and sentences made of them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "agw/detail/scan/scanner.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// A text that scans as one token in some mode. That of a layout's token is empty.
struct Sample {
  std::string text;
  std::uint32_t kind = 0;
  std::vector<SymbolId> doubled;  ///< The terminals for which it has several lexicon entries.
};

/// A sentence's tokens, as positions in `Samples::all()`.
using Sentence = std::vector<std::uint32_t>;

/// Every literal and lexicon word, and a few short texts for each pattern.
class Samples {
 public:
  Samples(const Compiled& compiled, CloseToken close);

  const std::vector<Sample>& all() const { return samples_; }
  const std::vector<std::uint32_t>& of(SymbolId terminal) const { return by_terminal_[terminal]; }
  bool is_doubled(SymbolId terminal) const { return doubled_[terminal]; }

  /// Whether the samples include every possible spelling of every token.
  bool are_exhaustive() const { return exhaustive_; }

  /// A text that scans back as those tokens, if one is found.
  std::optional<std::string> join(const Sentence& sentence) const;

  /// The token that the whole text is in that mode, if it is one.
  std::optional<Token> scan_alone(const std::string& text, std::uint32_t mode) const;
  /// What may stand between tokens: a space, nothing, and a few texts for each skip.
  const std::vector<std::string>& separators() const { return separators_; }

 private:
  void add(const std::string& text, const Token& token);
  std::string with_closing(const std::string& opening, std::uint32_t outcome) const;
  void add_from_automaton(std::uint32_t mode);
  bool scans_as(const std::string& text, std::span<const std::uint32_t> sentence) const;
  std::optional<std::string> join_one_by_one(const Sentence& sentence) const;

  CloseToken close_;
  const Tables& tables_;
  std::vector<Sample> samples_;
  IdVector<SymbolId, std::vector<std::uint32_t>> by_terminal_;
  IdVector<SymbolId, bool> doubled_;
  std::vector<std::string> separators_{" ", ""};
  bool exhaustive_ = true;
};

}  // namespace agw::workbench
