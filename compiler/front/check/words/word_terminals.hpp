// Shares terminals and productions among the words of a lexicon, so that its size costs only data.
#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// A table with more distinct cells or rows than this seldom repeats one, and remembering them all would take
/// most of the time of loading it.
inline constexpr std::size_t most_remembered = 4096;

/// The value of one attribute of a word: a literal, or else an expression that the parser must compute.
struct WordValue {
  std::string literal;
  Expr computed;
};

WordValue literal_value(const Draft& draft, AttributeId attribute, const Value& value);

class WordTerminals {
 public:
  explicit WordTerminals(Draft& draft) : draft_(draft) {}

  /// A lexicon entry with no word yet. `values` has one for each attribute of the category. Entries that
  /// compute the same expressions share a terminal, which holds their literals.
  LexiconEntry shared_entry(SymbolId category, std::span<const WordValue* const> values, Span span);

  /// The same with a terminal of its own, which becomes the right side of `production`.
  LexiconEntry own_entry(Production production);

 private:
  struct Terminal {
    SymbolId symbol;
    std::unordered_map<std::string, std::uint32_t> rows;  ///< By their literals, joined.
  };

  SymbolId add_terminal(Production& production);
  SymbolId add_shared_terminal(SymbolId category, std::span<const WordValue* const> values, Span span);

  Draft& draft_;
  /// By the category, and the expression of each attribute, which is null for a literal.
  std::map<std::pair<SymbolId, std::vector<Expr>>, Terminal> shared_;
};

}  // namespace agw::compiler::check
