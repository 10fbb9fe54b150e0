// A second reading of a pattern, from the table in docs/language.md. It has no automata and no sets of
// characters: each part tests one character at a time, and says where its matches can end.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/dice.hpp"

namespace agw::fuzz {

class ReferencePattern {
 public:
  static constexpr std::size_t longest_text = 63;
  /// Stands in a text for a byte that is not UTF-8.
  static constexpr char32_t bad_byte = 0x110000;

  /// agw must have accepted the pattern.
  ReferencePattern(std::string_view source, std::string_view flags);

  /// For each start, the end of the token that the pattern takes there, or 0. It takes none that ends before
  /// a character which `excluded` matches. That may be null.
  std::vector<std::size_t> token_ends(const std::u32string& text,
                                      const ReferencePattern* excluded = nullptr) const;

  /// A text that matches, or nearly so. It favours the characters at the edges of the pattern's ranges.
  std::u32string sample(test::Dice& dice) const;

 private:
  class Reader;
  using Test = std::function<bool(char32_t)>;
  /// For each start, one bit for each end.
  using Ends = std::vector<std::uint64_t>;

  /// One character, a `^`, or else a choice of sequences; from `least` to `most` times.
  struct Part {
    Test test;
    std::vector<std::vector<Part>> choices;
    std::size_t least = 1;
    std::size_t most = 1;
    bool is_repeated = false;  ///< It has a quantifier, if only `{1}`.
    bool is_locally_lazy = false;
    bool is_anchor = false;
  };

  static Ends ends_of(const Part& part, const std::u32string& text);
  static Ends ends_of_one_round(const Part& part, const std::u32string& text);
  static Ends ends_of_branch(const std::vector<Part>& branch, const std::u32string& text);
  void append_sample(const Part& part, std::u32string& text, test::Dice& dice) const;

  Part whole_;
  bool lazy_ = false;
  std::u32string notable_;
};

/// With a `bad_byte` for each byte that is not UTF-8.
std::u32string characters_of(std::string_view text);

}  // namespace agw::fuzz
