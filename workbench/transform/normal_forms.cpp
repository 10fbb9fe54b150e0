#include "workbench/transform/normal_forms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "workbench/transform/properties.hpp"
#include "workbench/transform/simplify.hpp"

namespace agw::workbench::transform {
namespace {

/// In rules of several symbols, replaces each terminal from position `first` on by a nonterminal.
void wrap_terminals(Working& working, std::size_t first) {
  PlainGrammar& grammar = working.grammar;
  const std::vector<SymbolId> nonterminals = grammar.nonterminals();
  std::map<SymbolId, SymbolId> wrappers;
  for (const SymbolId left : nonterminals) {
    const std::vector<RightSide>& rules = grammar.rules(left);
    if (rules.size() == 1 && rules.front().size() == 1) wrappers.emplace(rules.front().front(), left);
  }
  const auto wrapper_of = [&](SymbolId terminal) {
    SymbolId& wrapper = wrappers[terminal];
    if (!wrapper) {
      wrapper = grammar.add_nonterminal("T_" + word_for(grammar[terminal]));
      grammar.add_rule(wrapper, {terminal});
    }
    return wrapper;
  };

  for (const SymbolId left : nonterminals) {
    for (RightSide& right : grammar.take_rules(left)) {
      for (std::size_t position = first; right.size() > 1 && position < right.size(); ++position) {
        if (grammar.is_terminal(right[position])) right[position] = wrapper_of(right[position]);
      }
      grammar.add_rule(left, std::move(right));
    }
  }
  working.step(fmt::format("Give a symbol of its own to each terminal that {}.",
                           first == 0 ? "does not stand alone" : "does not begin its rule"));
}

/// Divides long rules into rules of two symbols. Rules that end alike share the new symbols for their ends.
void divide_long_rules(Working& working) {
  PlainGrammar& grammar = working.grammar;
  std::map<RightSide, SymbolId> pairs;
  for (const SymbolId left : grammar.nonterminals()) {
    for (RightSide& right : grammar.take_rules(left)) {
      while (right.size() > 2) {
        const RightSide pair(right.end() - 2, right.end());
        SymbolId& symbol = pairs[pair];
        if (!symbol) {
          symbol = grammar.derive_nonterminal(left, "rest");
          grammar.add_rule(symbol, pair);
        }
        right.pop_back();
        right.back() = symbol;
      }
      grammar.add_rule(left, std::move(right));
    }
  }
  working.step("Divide each rule of more than two symbols.");
}

/// Makes every rule begin with a terminal, by substitution. There is no left recursion, so each symbol can be
/// rewritten after all those that can begin it.
void bring_terminals_forward(Working& working) {
  PlainGrammar& grammar = working.grammar;
  const Properties properties(grammar);
  for (const std::vector<std::uint32_t>& members : properties.corners.members) {
    const SymbolId left(members.front());
    grammar.substitute_first(left,
                             [&](const RightSide& right) { return !grammar.is_terminal(right.front()); });
    working.step(fmt::format("Put in the rules of the nonterminals that begin {}.", working.spell(left)));
  }
  remove_useless(working);
}

}  // namespace

void to_chomsky_form(Working& working) {
  wrap_terminals(working, 0);
  divide_long_rules(working);
  remove_empty_rules(working);
  remove_unit_rules(working);
}

void to_greibach_form(Working& working, void (&remove_recursion)(Working&)) {
  remove_empty_rules(working);
  remove_cycles(working);
  remove_recursion(working);
  // The left-corner transform makes empty rules of its own.
  remove_empty_rules(working);
  bring_terminals_forward(working);
  wrap_terminals(working, 1);
}

}  // namespace agw::workbench::transform
