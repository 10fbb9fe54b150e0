// Writes a sequence of words as a text that the scanner cuts into just those words.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workbench/sentences/vocabulary.hpp"

namespace agw::workbench {

struct PlacedWord {
  WordId word;
  bool touches = false;  ///< A `~` stands before it.
};

class Speller {
 public:
  Speller(const Tables& tables, const Samples& samples, const Vocabulary& vocabulary, CloseToken close);

  /// What stands between any two words, if that is always the same.
  const std::optional<std::string>& fixed_gap() const { return fixed_gap_; }
  /// False if what it puts between words is never a comment.
  bool may_write_comments() const { return may_write_comments_; }

  /// With a space in each gap where one can stand. Nothing if no spelling is found.
  std::optional<std::string> spell(std::span<const PlacedWord> sentence) const;

 private:
  bool is_skipped(const std::string& text) const;
  bool is_comment(const SyntaxTables& syntax, const std::string& gap) const;
  bool space_parts_all_words() const;
  bool scans_as(const std::string& text, std::span<const PlacedWord> words, bool is_whole) const;
  std::optional<std::string> join(std::span<const PlacedWord> sentence, bool tries_each_gap) const;

  const ScannerTables& scanner_;
  const Vocabulary& vocabulary_;
  CloseToken close_;
  std::vector<std::string> gaps_;  ///< In the order in which they are tried.
  std::optional<std::string> fixed_gap_;
  bool may_write_comments_ = true;
};

}  // namespace agw::workbench
