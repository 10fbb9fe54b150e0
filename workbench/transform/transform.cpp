#include "workbench/transform/transform.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/command/report/status.hpp"
#include "workbench/transform/follow_restrictions.hpp"
#include "workbench/transform/left_corner.hpp"
#include "workbench/transform/left_recursion.hpp"
#include "workbench/transform/normal_forms.hpp"
#include "workbench/transform/plain_base.hpp"
#include "workbench/transform/plain_outline.hpp"
#include "workbench/transform/simplify.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench {
namespace transform {
namespace {

/// The textbook method gives the more readable grammar. So its result is kept if it has at most
/// `always_readable` symbols, or is at most `tolerated_growth` times as large as that of the left-corner
/// method.
constexpr std::size_t always_readable = 2000;
constexpr std::size_t tolerated_growth = 4;

void rewrite_to(Working& working, Form form, bool by_left_corners) {
  remove_useless(working);
  switch (form) {
    case Form::no_left_recursion:
      return by_left_corners ? transform_left_recursive_corners(working) : remove_left_recursion(working);
    case Form::no_empty:
      return remove_empty_rules(working);
    case Form::no_cycles:
      return remove_cycles(working);
    case Form::cnf:
      return to_chomsky_form(working);
    case Form::gnf:
      return to_greibach_form(working, by_left_corners ? transform_all_corners : remove_left_recursion);
  }
}

std::optional<Working> attempt(const PlainGrammar& base, const TransformOptions& options) {
  Working working(base, options.steps);
  working.grammar.limit_size(options.most_symbols);
  try {
    rewrite_to(working, options.form, options.method == RecursionMethod::left_corner);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
  if (working.grammar.size() > options.most_symbols) return std::nullopt;
  return working;
}

std::optional<Working> attempt_both_methods(const PlainGrammar& base, TransformOptions options,
                                            std::vector<std::string>& notes) {
  options.method = RecursionMethod::left_corner;
  std::optional<Working> by_corners = attempt(base, options);

  options.method = RecursionMethod::textbook;
  if (by_corners) {
    const std::size_t tolerated = tolerated_growth * std::max(base.size(), by_corners->grammar.size());
    options.most_symbols =
        std::min<std::uint64_t>(options.most_symbols, std::max(always_readable, tolerated));
  }
  if (std::optional<Working> by_textbook = attempt(base, options)) return by_textbook;
  notes.push_back(
      fmt::format("the textbook method needs more than {} symbols, so this is Moore's left-corner "
                  "transform",
                  options.most_symbols));
  return by_corners;
}

std::vector<std::string> losses(const Compiled& compiled) {
  const Grammar& grammar = compiled.grammar;
  std::vector<std::string> notes;
  if (!grammar.attributes.empty()) notes.emplace_back("the attributes and their equations are dropped");
  const auto can_fail = [](const CoreRule& rule) { return !rule.definitions.empty(); };
  if (!compiled.expanded.conditions.empty()) {
    notes.emplace_back("the conditions are dropped, so sentences that they reject are now accepted");
  } else if (std::ranges::any_of(compiled.expanded.rules, can_fail)) {
    notes.emplace_back("a sentence that was rejected only because an equation failed is now accepted");
  }
  if (std::ranges::any_of(grammar.symbols, [](const Symbol& symbol) { return symbol.guard.has_value(); }))
    notes.emplace_back("`~` and `%not` are dropped, so sentences that they reject are now accepted");
  if (std::ranges::count(grammar.symbols, SymbolKind::error, &Symbol::kind) > 0)
    notes.emplace_back("the rules with `%error` are dropped");
  if (!grammar.levels.empty() || grammar.yacc) notes.emplace_back("precedence is written out as rules");
  if (grammar.starts.size() > 1) notes.emplace_back("only one start symbol is kept; `--start` chooses it");
  if (grammar.first_alternative)
    notes.emplace_back("`option first_alternative` is dropped, so every tree is kept");
  if (!grammar.tests.empty()) notes.emplace_back("the tests are dropped");
  return notes;
}

}  // namespace
}  // namespace transform

std::string_view find_obstacle(const Compiled& compiled) {
  const Tables& tables = compiled.tables;
  if (!tables.scanner.layout.empty()) return "`layout`";
  if (!tables.scanner.closings.empty()) return "`until`";
  if (compiled.grammar.first_token) return "`option first_token`";
  if (tables.scanner.contextual) return "`option contextual`";
  if (tables.scanner.next.part_count != 0) return "`%not` on a token";
  if (!tables.scanner.effects.empty() || compiled.grammar.modes.size() > 1) return "scanner modes";
  for (const Symbol& symbol : compiled.grammar.symbols) {
    if (symbol.soft) return "`soft`";
    if (symbol.kind == SymbolKind::literal && !symbol.flags.empty()) return "a literal with the flag `i`";
  }
  return {};
}

std::optional<Transformed> transform_grammar(const Compiled& compiled, const TransformOptions& options) {
  using namespace transform;
  Transformed result{.notes = losses(compiled)};
  // Only in Greibach's form does a word stand beside other symbols, which a `lexicon` cannot say.
  const bool needs_literals = options.form == Form::gnf && !compiled.grammar.lexicon.empty();
  const bool spells_words = needs_literals && words_can_be_literals(compiled.grammar);
  if (needs_literals && !spells_words)
    result.notes.emplace_back("each lexicon category counts as one terminal");
  const std::optional<Core> core = compiled.grammar.yacc
                                       ? without_follow_restrictions(compiled.core, options.most_symbols)
                                       : compiled.core;
  if (!core) return std::nullopt;
  if (core->rules.empty())
    throw CommandError("with its conflicts settled, the grammar has no sentence left",
                       "change the levels, or remove `option yacc`");
  const PlainGrammar base = plain_base(compiled.grammar, *core, spells_words);
  const bool chooses = options.removes_left_recursion() && options.method == RecursionMethod::automatic;
  std::optional<Working> working =
      chooses ? attempt_both_methods(base, options, result.notes) : attempt(base, options);
  if (!working) return std::nullopt;
  if (working->grammar.size() == 0)
    throw CommandError("every derivation of the grammar uses `%error`", "add a production for correct input");

  Outline outline = plain_outline(std::move(working->grammar), compiled.grammar);
  outline.heading =
      fmt::format("{} --to {}`.", transformed_heading, form_names[static_cast<std::size_t>(options.form)]);
  for (const std::string& note : result.notes) outline.heading += fmt::format("\nNote: {}.", note);
  result.grammar = write_grammar(outline);
  result.steps = working->text();
  return result;
}

}  // namespace agw::workbench
