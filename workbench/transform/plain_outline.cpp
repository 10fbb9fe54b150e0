#include "workbench/transform/plain_outline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/source/wording.hpp"
#include "workbench/transform/plain_base.hpp"

namespace agw::workbench::transform {
namespace {

constexpr const char* kept_for_scanning = "No rule uses this, but it decides how a text is cut into tokens.";

std::vector<Outline::Declaration> scanner_settings(const Grammar& source, bool whole_words) {
  std::vector<Outline::Declaration> declarations{{fmt::format("grammar {};", name_notation(source.name))}};
  if (source.ignore_case) declarations.push_back({"option ignore_case;"});
  if (whole_words) declarations.push_back({"option whole_words;"});
  if (source.split_at_spaces) declarations.push_back({"option split_at_spaces;"});
  if (!source.default_skip && source.skips.empty()) declarations.push_back({"skip none;"});
  for (const ScanRule& skip : source.skips)
    declarations.push_back({.text = fmt::format("skip /{}/{};", skip.pattern, skip.flags), .verbatim = true});
  return declarations;
}

class Outliner {
 public:
  Outliner(PlainGrammar plain, const Grammar& source)
      : plain_(std::move(plain)), source_(source), used_(plain_.symbol_count()) {
    const IdVector<SymbolId, SymbolId> categories = word_categories(source);
    std::set<std::pair<SymbolId, std::string_view>> seen;
    for (const LexiconEntry& entry : source.lexicon) {
      const SymbolId category = categories[entry.terminal];
      if (seen.emplace(category, entry.word).second)
        words_[category].push_back({{Outline::Element::literal(entry.word)}});
    }
  }

  Outline make() {
    outline_.start = plain_[plain_.start].name;
    outline_.declarations = scanner_settings(source_, plain_.whole_words);
    std::vector<SymbolId> nonterminals = plain_.nonterminals();
    std::stable_partition(nonterminals.begin(), nonterminals.end(),
                          [&](SymbolId symbol) { return symbol == plain_.start; });
    name_word_classes(nonterminals);
    for (const SymbolId left : nonterminals) add_rules(left);
    for (const SymbolId symbol : plain_.symbols()) declare_terminal(symbol);
    return std::move(outline_);
  }

 private:
  struct WordClass {
    std::string name;
    bool is_a_nonterminal = false;  ///< One with this name and these words alone is written anyway.
    bool is_named = false;          ///< Some rule needs the name.
  };

  bool is_words(const RightSide& right) const {
    return right.size() == 1 && plain_[right.front()].kind == PlainSymbol::Kind::words;
  }

  /// Within a longer rule, the words of a category need a symbol that derives nothing else.
  void name_word_classes(const std::vector<SymbolId>& nonterminals) {
    std::map<std::string, SymbolId> defined;
    for (const SymbolId left : nonterminals) defined.emplace(plain_[left].name, left);
    for (const SymbolId symbol : plain_.symbols()) {
      const std::string& name = plain_[symbol].name;
      if (plain_[symbol].kind != PlainSymbol::Kind::words) continue;
      const auto namesake = defined.find(name);
      const bool is_free = namesake == defined.end();
      const bool is_same = !is_free && plain_.rules(namesake->second) == std::vector<RightSide>{{symbol}};
      classes_[symbol] = {is_free || is_same ? name : plain_.names().fresh(name + "_word"), is_same};
    }
  }

  Outline::Element element(SymbolId symbol) {
    const PlainSymbol& entry = plain_[symbol];
    if (entry.kind == PlainSymbol::Kind::literal) return Outline::Element::literal(entry.name);
    if (entry.kind != PlainSymbol::Kind::words) return Outline::Element::name(entry.name);
    classes_[symbol].is_named = true;
    return Outline::Element::name(classes_[symbol].name);
  }

  void add_rules(SymbolId left) {
    Outline::Rule rule{.name = plain_[left].name};
    Outline::Rule lexicon{.name = plain_[left].name, .is_lexicon = true};
    for (const RightSide& right : plain_.rules(left)) {
      for (const SymbolId symbol : right) used_[symbol] = true;
      if (is_words(right)) {
        const std::vector<Outline::Alternative>& words = words_[plain_[right.front()].source];
        lexicon.alternatives.insert(lexicon.alternatives.end(), words.begin(), words.end());
        continue;
      }
      Outline::Sequence& elements = rule.alternatives.emplace_back().elements;
      for (const SymbolId symbol : right) elements.push_back(element(symbol));
    }
    if (!rule.alternatives.empty()) outline_.rules.push_back(std::move(rule));
    if (!lexicon.alternatives.empty()) outline_.rules.push_back(std::move(lexicon));
  }

  void declare_terminal(SymbolId symbol) {
    const PlainSymbol& entry = plain_[symbol];
    const std::string comment = used_[symbol] ? "" : kept_for_scanning;
    if (entry.kind == PlainSymbol::Kind::token) {
      const Symbol& token = source_.symbols[entry.source];
      outline_.tokens.push_back({entry.name, fmt::format("/{}/{}", token.spelling, token.flags), comment});
    } else if (entry.kind == PlainSymbol::Kind::literal && !used_[symbol]) {
      const std::string name = plain_.names().fresh("RESERVED_" + word_for(entry));
      outline_.tokens.push_back({name, literal_name(entry.name), comment});
    } else if (entry.kind == PlainSymbol::Kind::words) {
      const WordClass& word_class = classes_[symbol];
      const bool is_needed = !word_class.is_a_nonterminal && (word_class.is_named || !used_[symbol]);
      if (is_needed) outline_.rules.push_back({word_class.name, words_[entry.source], comment, true});
    }
  }

  PlainGrammar plain_;
  const Grammar& source_;
  IdVector<SymbolId, bool> used_;
  std::map<SymbolId, std::vector<Outline::Alternative>> words_;  ///< By their category in the source.
  std::map<SymbolId, WordClass> classes_;
  Outline outline_;
};

}  // namespace

Outline plain_outline(PlainGrammar plain, const Grammar& source) {
  return Outliner(std::move(plain), source).make();
}

}  // namespace agw::workbench::transform
