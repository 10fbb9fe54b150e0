// Converts a Bison grammar. Under `option yacc` it keeps all that shapes Bison's automaton and its choices.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/suggest.hpp"
#include "workbench/import/bison_conflicts.hpp"
#include "workbench/import/bison_order.hpp"
#include "workbench/import/bison_tokens.hpp"
#include "workbench/import/comments.hpp"

namespace agw::workbench::foreign {
namespace bison {
namespace {

class Converter {
 public:
  explicit Converter(Conversion& conversion)
      : conversion_(conversion),
        outline_(conversion.outline),
        file_(read_file(conversion)),
        has_rule_(file_.symbols.size()),
        used_(file_.symbols.size()) {}

  void convert() {
    outline_.heading = file_.heading;
    index_productions();
    conversion_.choose_start(defined_, file_.start);
    report_undefined();
    conversion_.keeps_every_parse |= file_.glr.has_value();
    warn_of_settings();

    for (const Symbol& symbol : file_.symbols) names_.reserve(symbol.name);
    elements_ = declare_tokens(file_, used_, names_, conversion_);
    followed_ = find_followed();
    const LevelConverter levels(file_, elements_, used_, names_, conversion_);
    for (const Group& group : is_yacc() ? group_in_order(file_) : group_by_symbol(file_))
      add_rule(group, levels);
    if (!is_yacc()) return;
    declare_yacc();
    review_conflicts(file_, levels, optional_end_, conversion_);
  }

 private:
  bool is_yacc() const { return !conversion_.keeps_every_parse; }

  void index_productions() {
    for (const Production& production : file_.productions) {
      if (!has_rule_[production.left.index])
        defined_.push_back({file_.symbols[production.left].name, production.left_span});
      has_rule_[production.left.index] = true;
      for (const SymbolId symbol : production.right) used_[symbol.index] = true;
    }
  }

  void report_undefined() const {
    for (const SymbolId id : file_.symbols.ids()) {
      const Symbol& symbol = file_.symbols[id];
      if (symbol.is_token || has_rule_[id.index] || !used_[id.index]) continue;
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

  void warn_of_settings() const {
    if (file_.glr && !file_.levels.empty()) {
      conversion_.warn("differs-from-bison", *file_.glr,
                       "levels settle conflicts in Bison's table, so it may drop parses that are kept here",
                       "`agw check --ambiguity` looks for a sentence with two trees");
    } else if (!file_.glr && !is_yacc() && file_.expected_conflicts) {
      conversion_.warn(
          "differs-from-bison", *file_.expected_conflicts,
          "the conflicts that this grammar expects are not resolved",
          "agw finds every parse where Bison picks one; `agw check --ambiguity` shows an example");
    } else if (is_yacc() && file_.beyond_lalr) {
      conversion_.warn(
          "differs-from-bison", *file_.beyond_lalr,
          "`lr.type` is left out: conflicts are settled in the LALR(1) table, which may reject more",
          "to lose no sentence, import it with `--every-parse`");
    }
    if (file_.no_default_precedence && is_yacc()) {
      conversion_.warn(
          "differs-from-bison", *file_.no_default_precedence,
          "`%no-default-prec` is left out, so an alternative that you add has the level of its last token",
          "where the source's alternatives need it, they have a `%prec` that makes the parser shift");
    }
    if (used_[file_.error.index]) {
      conversion_.warn(
          "differs-from-bison", file_.symbols[file_.error].span,
          "`error` becomes `%error`, which may resume elsewhere after a syntax error",
          "an input with an error is rejected, and its mended readings are offered as partial ones");
    }
  }

  /// Marks the symbols that something can follow.
  std::vector<bool> find_followed() const {
    std::vector<bool> followed(file_.symbols.size());
    IdVector<SymbolId, std::vector<SymbolId>> last_children(file_.symbols.size());
    std::vector<SymbolId> pending;
    for (const Production& production : file_.productions) {
      if (production.right.empty()) continue;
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

  /// The empty rules of the group's actions come first.
  void add_rule(const Group& group, const LevelConverter& levels) {
    const std::size_t first = outline_.rules.size();
    Outline::Rule rule{file_.symbols[group.front()->left].name};
    Outline::Comment comment;
    for (const Production* production : group) {
      extend(comment, "\n", production->comment_above);
      rule.alternatives.push_back({.elements = convert(*production),
                                   .precedence = levels.precedence_of(*production),
                                   .comment = production->comment_after});
    }
    outline_.rules.push_back(std::move(rule));
    outline_.rules[first].comment = std::move(comment);
  }

  Outline::Sequence convert(const Production& production) {
    Outline::Sequence elements;
    auto action = is_yacc() ? production.inner_actions.begin() : production.inner_actions.end();
    for (std::size_t position = 0;; ++position) {
      for (; action != production.inner_actions.end() && *action == position; ++action)
        elements.push_back(add_action());
      if (position == production.right.size()) return elements;
      elements.push_back(convert_symbol(production, position));
    }
  }

  Outline::Element convert_symbol(const Production& production, std::size_t position) {
    const SymbolId id = production.right[position];
    if (id == file_.error) return Outline::Element::error();
    Outline::Element element = elements_[id];
    if (!file_.symbols[id].is_end_of_file) return element;
    if (followed_[production.left.index] || position + 1 < production.right.size()) {
      conversion_.warn(
          "left-out", production.span,
          "more can follow the end-of-file token here, so it matches only where it is written out");
      return element;
    }
    if (optional_end_ == nullptr) optional_end_ = &production;
    element.repetition = '?';
    return element;
  }

  Outline::Element add_action() {
    const std::string name = names_.fresh(fmt::format("action_{}", ++action_count_));
    extend(actions_, ", ", name);
    outline_.rules.push_back({name, {Outline::Alternative()}});
    return Outline::Element::name(name);
  }

  void declare_yacc() {
    outline_.declarations.push_back(
        {"option yacc;", "Conflicts are settled as Bison settles them, so the order of the rules matters."});
    if (actions_.empty()) return;
    outline_.declarations.push_back(
        {fmt::format("label {} = none;", actions_),
         "These empty symbols stand for actions in the middle of a rule, since those can cause conflicts.\n"
         "Trees do not show them."});
  }

  Conversion& conversion_;
  Outline& outline_;
  const File file_;
  std::vector<Name> defined_;
  std::vector<bool> has_rule_;
  std::vector<bool> used_;
  std::vector<bool> followed_;
  NameSupply names_;
  IdVector<SymbolId, Outline::Element> elements_;

  const Production* optional_end_ = nullptr;
  std::size_t action_count_ = 0;
  std::string actions_;  ///< The names of their symbols, as a list.
};

}  // namespace
}  // namespace bison

void convert_bison(Conversion& conversion) {
  bison::Converter(conversion).convert();
}

}  // namespace agw::workbench::foreign
