// A context-free grammar with nothing but rules: what the transformations rewrite.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::transform {

using RightSide = std::vector<SymbolId>;

/// Thrown when a grammar passes its limit.
struct TooLarge {};

struct PlainSymbol {
  /// `words` stands for any word of one lexicon category.
  enum class Kind { nonterminal, literal, token, words };

  Kind kind = Kind::nonterminal;
  std::string name;  ///< The text of a literal.
  SymbolId source;   ///< Of a terminal: its symbol in the checked grammar, or the category of its words.
  SymbolId family;   ///< The author's symbol that it was made for, after which it is written.
};

class PlainGrammar {
 public:
  SymbolId start;
  bool whole_words = false;  ///< Its literals match only as whole words.

  /// Adds a symbol under exactly the name that it has.
  SymbolId add_symbol(PlainSymbol symbol);
  /// Named `wanted`, with a number after it if that is taken. It is written after `relative`, or else last.
  SymbolId add_nonterminal(const std::string& wanted, SymbolId relative = {});
  /// Named after `relative`, as in `A_tail`.
  SymbolId derive_nonterminal(SymbolId relative, const std::string& suffix);
  NameSupply& names() { return names_; }

  const PlainSymbol& operator[](SymbolId symbol) const { return symbols_[symbol]; }
  bool is_terminal(SymbolId symbol) const { return symbols_[symbol].kind != PlainSymbol::Kind::nonterminal; }
  std::size_t symbol_count() const { return symbols_.size(); }
  IdRange<SymbolId> symbols() const { return symbols_.ids(); }
  /// The nonterminals that have rules, in the order in which they are written.
  std::vector<SymbolId> nonterminals() const;

  /// Valid until a symbol is added, or these rules change.
  const std::vector<RightSide>& rules(SymbolId left) const { return rules_[left].in_order; }
  /// Ignores a rule that is there already. Throws TooLarge.
  void add_rule(SymbolId left, RightSide right);
  /// Removes all the rules of `left`, and returns them.
  std::vector<RightSide> take_rules(SymbolId left);

  /// Where a rule of `left` is `chosen`, replaces its first symbol, which is another, by each right side of
  /// that. An empty rule is never chosen.
  void substitute_first(SymbolId left, const std::function<bool(const RightSide&)>& chosen);

  /// The number of symbols in all the rules, on both sides.
  std::size_t size() const { return size_; }
  /// Sets the size above which TooLarge is thrown. The work allowed is in proportion to it.
  void limit_size(std::size_t most) { most_ = most; }

  /// The symbols whose rules have been touched since the last call.
  std::set<SymbolId> take_touched() { return std::exchange(touched_, {}); }

 private:
  struct Rules {
    std::vector<RightSide> in_order;
    std::set<RightSide> known;
  };

  IdVector<SymbolId, PlainSymbol> symbols_;
  IdVector<SymbolId, Rules> rules_;
  NameSupply names_;
  std::set<SymbolId> touched_;
  std::size_t size_ = 0;
  std::size_t work_ = 0;
  std::size_t most_ = SIZE_MAX;
};

/// What stands for a symbol within a new name: `plus` for "+".
std::string word_for(const PlainSymbol& symbol);

RightSide concatenate(std::span<const SymbolId> front, std::span<const SymbolId> back);

inline std::span<const SymbolId> after_first(const RightSide& right) {
  return std::span(right).subspan(1);
}

}  // namespace agw::workbench::transform
