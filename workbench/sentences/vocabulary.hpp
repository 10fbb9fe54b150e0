// The texts from which sentences are made: literals, lexicon words, and samples for tokens with patterns.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "workbench/ambiguity/samples.hpp"
#include "workbench/sentences/dice.hpp"

namespace agw::workbench {

using WordId = Id<struct WordTag>;

/// The text of one token. That of a layout's token is empty.
struct Word {
  std::string text;
  std::uint32_t kind = 0;
  std::vector<WordEntry> entries;  ///< What it can be read as. Only a lexicon's terminal has a row.
};

class Vocabulary {
 public:
  /// `listed` narrows it, unless it is null. It always narrows the lexicons. It narrows the literals that
  /// have a letter if it names one of them, and the samples of each pattern of which it names a text.
  Vocabulary(const Compiled& compiled, const Samples& samples, const std::vector<std::string>* listed);

  const IdVector<WordId, Word>& words() const { return words_; }
  /// The listed texts that are no token.
  const std::vector<std::string>& unknown() const { return unknown_; }

  /// Adds the text as a further sample, if it belongs to a pattern that is `wanted` and not narrowed.
  void offer(const std::string& text, const std::function<bool(SymbolId)>& wanted);
  /// Gives each pattern that is not narrowed some more samples, by changing those that it has.
  void vary(Dice& dice);

 private:
  std::vector<Token> tokens_of(const std::string& text) const;
  bool has_role(const Token& token, SymbolRole role) const;
  void add_listed(const std::string& line);
  bool add_as_listed(const std::string& text);
  bool is_left_out(const std::string& text, SymbolId terminal) const;
  void add(const std::string& text, const Token& token, bool is_listed);

  const Tables& tables_;
  const Samples& samples_;
  IdVector<WordId, Word> words_;
  /// A literal is known by its kind and a lexicon word by its number, so each has one spelling.
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::string>> known_;
  std::vector<std::string> unknown_;
  bool narrows_lexicon_;
  bool narrows_literals_ = false;
  std::set<SymbolId> narrowed_patterns_;
};

}  // namespace agw::workbench
