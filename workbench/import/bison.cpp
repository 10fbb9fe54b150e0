// Converts a Bison grammar: its rules without those for error recovery, its tokens and its precedence.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/suggest.hpp"
#include "workbench/import/bison_reader.hpp"
#include "workbench/import/bison_tokens.hpp"
#include "workbench/import/comments.hpp"

namespace agw::workbench::foreign {
namespace bison {
namespace {

/// Where `%precedence` leaves a conflict Bison shifts, and so does `right`.
std::string associativity_of(const Level& level) {
  if (level.directive == "%precedence") return "right";
  return level.directive == "%binary" ? "nonassoc" : level.directive.substr(1);
}

class Converter {
 public:
  explicit Converter(Conversion& conversion)
      : conversion_(conversion),
        outline_(conversion.outline),
        file_(read_file(conversion)),
        rule_counts_(file_.symbols.size()),
        users_(file_.symbols.size()),
        dropped_(file_.productions.size()),
        used_(file_.symbols.size()),
        names_level_(file_.symbols.size()) {}

  void convert() {
    outline_.heading = file_.heading;
    index_productions();
    conversion_.choose_start(defined_, file_.start);
    report_undefined();
    drop_error_rules();
    mark_used();
    elements_ = declare_tokens(file_, used_, conversion_);
    add_levels();
    add_rules();
  }

 private:
  void index_productions() {
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      const Production& production = file_.productions[index];
      if (rule_counts_[production.left]++ == 0) {
        defined_.push_back({file_.symbols[production.left].name, production.left_span});
      }
      for (const SymbolId symbol : production.right) users_[symbol].push_back(index);
    }
  }

  void report_undefined() const {
    for (const SymbolId id : file_.symbols.ids()) {
      const Symbol& symbol = file_.symbols[id];
      if (symbol.is_token || rule_counts_[id] > 0 || users_[id].empty()) continue;
      std::vector<std::string> known;
      for (const Name& name : defined_) known.push_back(name.text);
      conversion_.diagnostics
          .error("undefined-symbol", symbol.span,
                 fmt::format("`{}` is not a token, and has no rule", symbol.name))
          .help(suggest_or(symbol.name, known,
                           fmt::format("give it a rule, or declare `%token {}`", symbol.name)));
      conversion_.stop_after_errors(most_errors);
    }
    conversion_.stop_after_errors(1);
  }

  /// Drops the productions that use `error`. If a symbol then has none left, those that use it are dropped
  /// too.
  void drop_error_rules() {
    for (std::vector<SymbolId> gone{file_.error}; !gone.empty();) {
      const SymbolId cause = gone.back();
      gone.pop_back();
      if (file_.symbols[cause].name == outline_.start) {
        conversion_.fail(conversion_.start_span,
                         fmt::format("every alternative of `{}` needs `error`", outline_.start),
                         "the start symbol needs one that matches a correct input");
      }
      for (const std::size_t index : users_[cause]) {
        if (dropped_[index]) continue;
        dropped_[index] = true;
        const Production& production = file_.productions[index];
        conversion_.warn("left-out", production.span,
                         fmt::format("this alternative is left out, because `{}` is for error recovery",
                                     file_.symbols[cause].name));
        if (--rule_counts_[production.left] == 0) gone.push_back(production.left);
      }
    }
  }

  void mark_used() {
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      if (dropped_[index]) continue;
      const Production& production = file_.productions[index];
      for (const SymbolId symbol : production.right) used_[symbol.index] = true;
      if (production.precedence) names_level_[production.precedence.index] = true;
    }
  }

  void add_levels() {
    for (const Level& level : file_.levels) {
      Outline::Level written{associativity_of(level), {}, level.comment};
      for (const SymbolId id : level.symbols) {
        if (used_[id.index] || names_level_[id.index]) written.symbols.push_back(elements_[id]);
      }
      if (!written.symbols.empty()) outline_.levels.push_back(std::move(written));
    }
  }

  /// Marks the symbols that something can follow.
  std::vector<bool> find_followed() const {
    std::vector<bool> followed(file_.symbols.size());
    IdVector<SymbolId, std::vector<SymbolId>> last_children(file_.symbols.size());
    std::vector<SymbolId> pending;
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      const Production& production = file_.productions[index];
      if (dropped_[index] || production.right.empty()) continue;
      pending.insert(pending.end(), production.right.begin(), production.right.end() - 1);
      last_children[production.left].push_back(production.right.back());
    }
    while (!pending.empty()) {
      const SymbolId id = pending.back();
      pending.pop_back();
      if (!followed[id.index])
        pending.insert(pending.end(), last_children[id].begin(), last_children[id].end());
      followed[id.index] = true;
    }
    return followed;
  }

  void add_rules() {
    const std::vector<bool> followed = find_followed();
    IdVector<SymbolId, std::optional<std::size_t>> positions(file_.symbols.size());
    for (std::size_t index = 0; index < file_.productions.size(); ++index) {
      const Production& production = file_.productions[index];
      if (rule_counts_[production.left] == 0) continue;
      std::optional<std::size_t>& position = positions[production.left];
      if (!position) {
        position = outline_.rules.size();
        outline_.rules.push_back({file_.symbols[production.left].name});
      }
      Outline::Rule& rule = outline_.rules[*position];
      extend(rule.comment, "\n", production.comment_above);
      if (!dropped_[index]) rule.alternatives.push_back(convert(production, followed[production.left.index]));
    }
  }

  Outline::Alternative convert(const Production& production, bool is_followed) const {
    Outline::Alternative alternative{.comment = production.comment_after};
    for (const SymbolId& id : production.right) {
      Outline::Element& element = alternative.elements.emplace_back(elements_[id]);
      if (!file_.symbols[id].is_end_of_file) continue;
      if (!is_followed && &id == &production.right.back()) {
        element.repetition = '?';
      } else {
        conversion_.warn(
            "left-out", production.span,
            "more can follow the end-of-file token here, so it matches only where it is written out");
      }
    }

    if (production.precedence && file_.symbols[production.precedence].has_level) {
      alternative.precedence = elements_[production.precedence];
    } else if (production.precedence) {
      conversion_.warn("left-out", production.span,
                       "the `%prec` of this alternative is left out, because its token has no level");
    }
    return alternative;
  }

  Conversion& conversion_;
  Outline& outline_;
  const File file_;
  std::vector<Name> defined_;
  IdVector<SymbolId, std::size_t> rule_counts_;         ///< How many productions of each are not dropped.
  IdVector<SymbolId, std::vector<std::size_t>> users_;  ///< The productions that use each symbol.
  std::vector<bool> dropped_;
  std::vector<bool> used_;
  std::vector<bool> names_level_;
  IdVector<SymbolId, Outline::Element> elements_;
};

}  // namespace
}  // namespace bison

void convert_bison(Conversion& conversion) {
  bison::Converter(conversion).convert();
}

}  // namespace agw::workbench::foreign
