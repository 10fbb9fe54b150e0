#include "workbench/transform/simplify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "workbench/transform/properties.hpp"

namespace agw::workbench::transform {
namespace {

/// A rule with n nullable symbols becomes 2^n rules, so one with more than this is divided first.
constexpr std::size_t most_nullables = 4;

void divide_nullable_runs(Working& working) {
  PlainGrammar& grammar = working.grammar;
  const Properties properties(grammar);
  for (const SymbolId left : grammar.nonterminals()) {
    for (const RightSide& right : grammar.take_rules(left)) {
      const auto is_nullable = [&](SymbolId symbol) -> bool { return properties.nullable[symbol]; };
      std::size_t remaining = std::ranges::count_if(right, is_nullable);
      std::size_t held = 0;
      SymbolId owner = left;
      RightSide part;
      for (const SymbolId symbol : right) {
        if (held + 1 == most_nullables && remaining > 1) {
          part.push_back(grammar.derive_nonterminal(left, "rest"));
          grammar.add_rule(std::exchange(owner, part.back()), part);
          part.clear();
          held = 0;
        }
        part.push_back(symbol);
        if (!is_nullable(symbol)) continue;
        ++held;
        --remaining;
      }
      grammar.add_rule(owner, std::move(part));
    }
  }
  working.step(fmt::format("Divide the rules that have more than {} nullable symbols.", most_nullables));
}

/// The right side with each choice of its nullable symbols left out, the longest first.
std::vector<RightSide> omissions(const RightSide& right, const Properties& properties) {
  std::vector<RightSide> choices{{}};
  for (const SymbolId symbol : right) {
    const std::size_t count = choices.size();
    for (std::size_t index = 0; index < count; ++index) {
      if (properties.nullable[symbol]) choices.push_back(choices[index]);
      choices[index].push_back(symbol);
    }
  }
  return choices;
}

bool is_on_a_right_side(const PlainGrammar& grammar, SymbolId symbol) {
  for (const SymbolId left : grammar.symbols()) {
    for (const RightSide& right : grammar.rules(left)) {
      if (std::ranges::count(right, symbol) > 0) return true;
    }
  }
  return false;
}

void keep_empty_sentence(Working& working) {
  PlainGrammar& grammar = working.grammar;
  if (is_on_a_right_side(grammar, grammar.start)) {
    const SymbolId start = grammar.derive_nonterminal(grammar.start, "start");
    grammar.add_rule(start, {std::exchange(grammar.start, start)});
  }
  grammar.add_rule(grammar.start, {});
  working.step(fmt::format("Keep the empty sentence, at the start symbol {}.", working.spell(grammar.start)));
}

/// Symbols that derive each other by unit rules have one language, so the first can stand for all.
void merge_unit_cycles(Working& working, const Components& cycles) {
  PlainGrammar& grammar = working.grammar;
  std::vector<SymbolId> firsts;
  for (const std::vector<std::uint32_t>& members : cycles.members) firsts.emplace_back(members.front());
  firsts[cycles.of[grammar.start.index]] = grammar.start;
  const auto merged = [&](SymbolId symbol) { return firsts[cycles.of[symbol.index]]; };

  for (const SymbolId left : grammar.nonterminals()) {
    for (RightSide& right : grammar.take_rules(left)) {
      std::ranges::transform(right, right.begin(), merged);
      if (right != RightSide{merged(left)}) grammar.add_rule(merged(left), std::move(right));
    }
  }
  working.step("Merge the symbols of each cycle into one, and drop the rules of the form A -> A.");
}

}  // namespace

void remove_useless(Working& working) {
  PlainGrammar& grammar = working.grammar;
  const Properties properties(grammar);
  const auto is_productive = [&](const RightSide& right) {
    return std::ranges::all_of(right, [&](SymbolId symbol) -> bool { return properties.productive[symbol]; });
  };
  for (const SymbolId left : grammar.nonterminals()) {
    if (std::ranges::all_of(grammar.rules(left), is_productive)) continue;
    for (RightSide& right : grammar.take_rules(left)) {
      if (is_productive(right)) grammar.add_rule(left, std::move(right));
    }
  }
  const std::vector<bool> reachable = reachable_symbols(grammar);
  for (const SymbolId left : grammar.nonterminals()) {
    if (!reachable[left.index]) grammar.take_rules(left);
  }
  working.step("Drop what takes part in no sentence.");
}

void remove_empty_rules(Working& working) {
  divide_nullable_runs(working);
  PlainGrammar& grammar = working.grammar;
  const Properties properties(grammar);
  std::string nullables;
  for (const SymbolId left : grammar.nonterminals()) {
    if (properties.nullable[left]) nullables += (nullables.empty() ? "" : ", ") + working.spell(left);
    for (const RightSide& right : grammar.take_rules(left)) {
      for (RightSide& choice : omissions(right, properties)) {
        const bool is_new_cycle = choice == RightSide{left} && right.size() > 1;
        if (!choice.empty() && !is_new_cycle) grammar.add_rule(left, std::move(choice));
      }
    }
  }
  working.step(fmt::format("Drop the empty rules, and write each rule with and without {}.", nullables));
  remove_useless(working);
  if (properties.nullable[grammar.start]) keep_empty_sentence(working);
}

void remove_cycles(Working& working) {
  if (Properties(working.grammar).has_cycle_beside_empties) remove_empty_rules(working);
  const Properties properties(working.grammar);
  if (properties.has_cycle) merge_unit_cycles(working, properties.cycles);
}

void remove_unit_rules(Working& working) {
  remove_cycles(working);
  PlainGrammar& grammar = working.grammar;
  const Properties properties(grammar);
  // A symbol comes after those that it derives by unit rules, which by then have none.
  for (const std::vector<std::uint32_t>& members : properties.cycles.members) {
    grammar.substitute_first(SymbolId(members.front()), [&](const RightSide& right) {
      return right.size() == 1 && !grammar.is_terminal(right.front());
    });
  }
  working.step("Replace each rule A -> B by the rules of B.");
  remove_useless(working);
}

}  // namespace agw::workbench::transform
