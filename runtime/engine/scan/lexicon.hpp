// Finds lexicon words in a text by hashing, so that the automaton does not grow with them.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/scan/token.hpp"

namespace agw::detail {

class Lexicon {
 public:
  struct Match {
    std::size_t end = 0;
    std::uint32_t word = Token::no_word;
    std::size_t looked_until = 0;  ///< Where the search for a longer word ended.
  };

  /// Adds a word to the textual form of a lexicon: a line of numbers, then each spelling after a tab.
  /// Spellings are not empty, have no white space but single inner spaces, and are folded if case is ignored.
  static void write_word(std::string& text, std::uint32_t kind, std::span<const WordEntry> entries,
                         std::span<const std::string> spellings);

  Lexicon(std::string text, bool ignore_case);

  bool empty() const { return words_.empty(); }
  std::uint32_t kind(std::uint32_t word) const { return words_[word].kind; }
  std::span<const WordEntry> entries(std::uint32_t word) const;

  /// The longest whole word that starts at `begin`, which is less than the size of `text`, and ends no later
  /// than `last_end`.
  Match longest_word(std::string_view text, std::size_t begin, std::size_t last_end = SIZE_MAX) const;

 private:
  struct Word {
    std::uint32_t kind;
    std::uint32_t first_entry;
    std::uint32_t entry_count;
  };

  /// A spelling, or the part of one before a word boundary. Unused if its length is 0.
  struct Key {
    std::uint32_t offset = 0;
    std::uint32_t length = 0;
    std::uint32_t word = Token::no_word;
    bool continues = false;  ///< Some spelling goes on from here.
  };

  void read_word(std::string_view line);
  void add_spelling(std::string_view spelling, std::uint32_t word);
  Key& add_key(std::string_view key);
  void resize_keys(std::size_t size);
  std::size_t slot_of(std::string_view key) const;

  std::string text_;
  bool ignore_case_;
  std::vector<Word> words_;
  std::vector<WordEntry> entries_;
  std::vector<Key> keys_;  ///< Open addressing. Its size is a power of two, and it is at most half full.
  std::size_t key_count_ = 0;
  std::size_t longest_spelling_ = 0;
  std::bitset<256> first_bytes_;
};

}  // namespace agw::detail
