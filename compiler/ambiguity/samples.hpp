// Example texts for the tokens of a grammar, and sentences made of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/driver/compile.hpp"

namespace agw::compiler {

/// A text that scans as one token.
struct Sample {
  std::string text;
  std::uint32_t kind = 0;
  std::vector<SymbolId> doubled;  ///< The terminals for which it has several lexicon entries.
};

/// Positions in `Samples::all()`.
using Sentence = std::vector<std::uint32_t>;

/// Every literal and lexicon word, and a few short texts for each pattern.
class Samples {
 public:
  explicit Samples(const Compiled& compiled);

  const std::vector<Sample>& all() const { return samples_; }
  const std::vector<std::uint32_t>& of(SymbolId terminal) const { return by_terminal_[terminal]; }
  bool is_doubled(SymbolId terminal) const { return doubled_[terminal]; }

  /// Whether no token can be spelled in a way that is not here.
  bool are_exhaustive() const { return exhaustive_; }

  /// A text that scans back as those tokens, if one is found.
  std::optional<std::string> join(const Sentence& sentence) const;

 private:
  std::optional<Token> scan_alone(const std::string& text) const;
  void add(const std::string& text, const Token& token);
  void add_from_automaton();
  bool scans_as(const std::string& text, const Sentence& sentence) const;

  const Tables& tables_;
  std::vector<Sample> samples_;
  IdVector<SymbolId, std::vector<std::uint32_t>> by_terminal_;
  IdVector<SymbolId, bool> doubled_;
  std::vector<std::string> separators_{" ", ""};
  bool exhaustive_ = true;
};

}  // namespace agw::compiler
