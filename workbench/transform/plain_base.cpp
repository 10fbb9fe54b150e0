#include "workbench/transform/plain_base.hpp"

#include <algorithm>
#include <map>

#include "compiler/middle/analysis/derivable.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench::transform {
namespace {

class BaseReader {
 public:
  BaseReader(const Grammar& grammar, const Core& core, bool words_as_literals)
      : words_as_literals_(words_as_literals),
        grammar_(grammar),
        core_(core),
        derivable_(find_derivable(core_)),
        rules_(rules_by_left(core_)),
        symbols_(core_.symbols.size()) {}

  PlainGrammar read() {
    for (const Symbol& symbol : grammar_.symbols) plain_.names().reserve(symbol.name);
    plain_.whole_words = grammar_.whole_words || (words_as_literals_ && !grammar_.lexicon.empty());
    add_terminals();
    if (words_as_literals_) add_word_literals();
    for (const CoreRule& rule : core_.rules) {
      if (!symbols_[rule.left] && !is_guard(rule.left)) add_nonterminal(rule);
    }
    plain_.start = symbols_[core_.starts.front()];
    for (const CoreRule& rule : core_.rules) {
      if (!is_guard(rule.left) && !recovers(rule)) add_rule(symbols_[rule.left], rule);
    }
    for (std::size_t next = 0; next < awaiting_rules_.size(); ++next)
      add_nonempty_rules(awaiting_rules_[next]);
    return std::move(plain_);
  }

 private:
  void add_terminals() {
    using Kind = PlainSymbol::Kind;
    const IdVector<SymbolId, SymbolId> categories = word_categories(grammar_);
    std::map<SymbolId, SymbolId> words_by_category;
    for (const SymbolId id : grammar_.symbols.ids()) {
      const Symbol& symbol = grammar_.symbols[id];
      if (symbol.kind == SymbolKind::word) {
        if (words_as_literals_) continue;
        SymbolId& words = words_by_category[categories[id]];
        if (!words) words = plain_.add_symbol({Kind::words, symbol.name, categories[id]});
        symbols_[id] = words;
      } else if (symbol.kind == SymbolKind::literal) {
        symbols_[id] = plain_.add_symbol({Kind::literal, symbol.spelling, id});
      } else if (symbol.kind != SymbolKind::nonterminal && symbol.kind != SymbolKind::error) {
        symbols_[id] = plain_.add_symbol({Kind::token, symbol.name, id});
      }
    }
  }

  void add_word_literals() {
    std::map<std::string, SymbolId> literals;
    for (const SymbolId id : grammar_.symbols.ids()) {
      if (grammar_.symbols[id].kind == SymbolKind::literal)
        literals[grammar_.symbols[id].spelling] = symbols_[id];
    }
    for (const LexiconEntry& entry : grammar_.lexicon) {
      SymbolId& literal = literals[entry.word];
      if (!literal) literal = plain_.add_symbol({PlainSymbol::Kind::literal, entry.word});
      word_literals_[entry.terminal].push_back(literal);
    }
  }

  bool is_guard(SymbolId symbol) const { return core_.symbols[symbol].guard.has_value(); }

  /// A rule with `%error` derives no sentence.
  bool recovers(const CoreRule& rule) const {
    return std::ranges::any_of(rule.right, [&](const Child& child) {
      return child.symbol.index < grammar_.symbols.size() &&
             grammar_.symbols[child.symbol].kind == SymbolKind::error;
    });
  }

  /// Whether the rule is to be replaced by one rule for each lexicon word. A terminal that stands for such
  /// words is always alone in its rule.
  bool is_spelled_out(const CoreRule& rule) const {
    return words_as_literals_ && rule.right.size() == 1 &&
           core_.symbols[rule.right.front().symbol].role == SymbolRole::word;
  }

  void add_rule(SymbolId left, const CoreRule& rule) {
    if (!is_spelled_out(rule)) return plain_.add_rule(left, right_side(rule.right));
    for (const SymbolId literal : word_literals_[rule.right.front().symbol]) plain_.add_rule(left, {literal});
  }

  void add_nonterminal(const CoreRule& first_rule) {
    const SymbolId id = first_rule.left;
    const CoreSymbol& symbol = core_.symbols[id];
    if (id.index < grammar_.symbols.size()) {
      symbols_[id] = plain_.add_symbol({.name = symbol.name});
      return;
    }
    const SymbolId owner = grammar_.productions[first_rule.source].left;
    std::string name = grammar_.symbols[owner].name;
    if (symbol.role == SymbolRole::hidden) name += symbol.name.starts_with("<rounds") ? "_list" : "_part";
    symbols_[id] = plain_.add_nonterminal(name, symbols_[owner]);
  }

  RightSide right_side(std::span<const Child> children) {
    RightSide right;
    for (const Child& child : children) {
      if (!is_guard(child.symbol))
        right.push_back(child.nonempty ? nonempty(child.symbol) : symbols_[child.symbol]);
    }
    return right;
  }

  /// A symbol that derives all that `symbol` does, but for the empty text.
  SymbolId nonempty(SymbolId symbol) {
    if (!derivable_.empty[symbol]) return symbols_[symbol];
    SymbolId& version = nonempty_[symbol];
    if (!version) {
      version = plain_.derive_nonterminal(symbols_[symbol], "nonempty");
      awaiting_rules_.push_back(symbol);
    }
    return version;
  }

  /// One rule for each child that can hold the first token.
  void add_nonempty_rules(SymbolId symbol) {
    for (const RuleId id : rules_[symbol]) {
      const CoreRule& rule = core_.rules[id];
      if (recovers(rule)) continue;
      if (is_spelled_out(rule)) {
        add_rule(nonempty_[symbol], rule);
        continue;
      }
      for (std::size_t first = 0; first < derivable_.left_corners(rule).size(); ++first) {
        if (!derivable_.text[rule.right[first].symbol]) continue;
        const RightSide front{nonempty(rule.right[first].symbol)};
        const RightSide back = right_side(std::span(rule.right).subspan(first + 1));
        plain_.add_rule(nonempty_[symbol], concatenate(front, back));
      }
    }
  }

  const bool words_as_literals_;
  const Grammar& grammar_;
  const Core& core_;
  const Derivable derivable_;
  const IdVector<SymbolId, std::vector<RuleId>> rules_;
  PlainGrammar plain_;
  IdVector<SymbolId, SymbolId> symbols_;  ///< By the core's ids, as are the next three.
  std::map<SymbolId, std::vector<SymbolId>> word_literals_;
  std::map<SymbolId, SymbolId> nonempty_;
  std::vector<SymbolId> awaiting_rules_;
};

}  // namespace

PlainGrammar plain_base(const Grammar& grammar, const Core& core, bool words_as_literals) {
  return BaseReader(grammar, core, words_as_literals).read();
}

bool words_can_be_literals(const Grammar& grammar) {
  constexpr std::size_t most_words = 100;
  const auto has_space = [](const LexiconEntry& entry) {
    for (std::size_t offset = 0; offset < entry.word.size();) {
      const Character character = decode_utf8(entry.word, offset);
      if (is_white_space(character.code)) return true;
      offset += character.length;
    }
    return false;
  };
  const auto can_match_within_a_word = [](const Symbol& symbol) {
    const std::string& text = symbol.spelling;
    return symbol.kind == SymbolKind::literal &&
           (is_word_character(decode_utf8(text, 0).code) ||
            is_word_character(decode_utf8_before(text, text.size()).code));
  };
  if (grammar.lexicon.size() > most_words || std::ranges::any_of(grammar.lexicon, has_space)) return false;
  return grammar.whole_words || std::ranges::none_of(grammar.symbols, can_match_within_a_word);
}

IdVector<SymbolId, SymbolId> word_categories(const Grammar& grammar) {
  IdVector<SymbolId, SymbolId> categories(grammar.symbols.size());
  for (const Production& production : grammar.productions) {
    for (const Element& element : production.right.elements) {
      if (element.symbol && grammar.symbols[element.symbol].kind == SymbolKind::word)
        categories[element.symbol] = production.left;
    }
  }
  return categories;
}

}  // namespace agw::workbench::transform
