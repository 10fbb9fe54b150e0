#include "compiler/back/scanner/build_scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/back/scanner/encode_automaton.hpp"
#include "compiler/back/scanner/excluded_classes.hpp"
#include "compiler/back/scanner/first_token.hpp"
#include "compiler/back/scanner/layout_tables.hpp"
#include "compiler/back/scanner/lazy_warning.hpp"
#include "compiler/back/scanner/literals.hpp"
#include "compiler/back/scanner/shadowed_tokens.hpp"
#include "compiler/back/scanner/words.hpp"
#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/front/patterns/spellings.hpp"

namespace agw::compiler {
namespace {

std::vector<ScanRule> rules_in_mode(const Symbol& token, std::uint32_t mode) {
  std::vector<ScanRule> rules = token.scan_rules;
  if (rules.empty()) rules.push_back({token.spelling, token.flags, token.spelling_span});
  std::erase_if(rules, [&](const ScanRule& rule) { return rule.mode != mode; });
  return rules;
}

/// Under `option first_token`, the literals that are only written in productions come first, and the skips
/// that nobody has written come last. Otherwise all ranks are equal.
std::uint64_t rank_of(const Grammar& grammar, const ScanRule& rule, SymbolId terminal) {
  if (!grammar.first_token) return 0;
  if (rule.rank != 0) return std::uint64_t{rule.rank} << 32;
  return terminal ? terminal.index : UINT64_MAX;
}

std::vector<PatternRule> collect_patterns(const Grammar& grammar, std::uint32_t mode,
                                          const ExcludedClasses& classes, Diagnostics& diagnostics) {
  std::vector<PatternRule> rules;
  const auto add = [&](const ScanRule& rule, SymbolId terminal) {
    if (rule.mode != mode) return;
    std::optional<Pattern> pattern = parse_pattern(rule.pattern, rule.flags, rule.span, diagnostics);
    if (pattern)
      rules.push_back({std::move(*pattern),
                       {terminal, rule.action, rule.span, classes.parts_of(rule.excluded),
                        rank_of(grammar, rule, terminal)}});
  };
  if (grammar.default_skip) add({"\\s"}, {});
  if (has_layout(grammar)) add({"\\r?\\n[ \\t\\u{c}]*"}, {});
  for (const ScanRule& skip : grammar.skips) add(skip, {});
  for (const SymbolId terminal : grammar.symbols.ids()) {
    if (grammar.symbols[terminal].kind != SymbolKind::pattern) continue;
    for (const ScanRule& rule : rules_in_mode(grammar.symbols[terminal], mode)) add(rule, terminal);
  }
  return rules;
}

std::vector<LiteralRule> collect_literals(const Grammar& grammar, std::uint32_t mode,
                                          const ExcludedClasses& classes, Diagnostics& diagnostics) {
  std::vector<LiteralRule> rules;
  for (const SymbolId terminal : grammar.symbols.ids()) {
    const Symbol& symbol = grammar.symbols[terminal];
    if (symbol.kind != SymbolKind::literal) continue;
    if (symbol.spelling.empty()) {
      diagnostics.error("empty-token", symbol.span, "a literal cannot be empty")
          .help("leave it out: an alternative with no symbols matches the empty text");
      continue;
    }
    const bool caseless = grammar.ignore_case || !symbol.flags.empty();
    for (const ScanRule& rule : rules_in_mode(symbol, mode))
      rules.push_back({spellings_of(symbol.spelling, caseless),
                       {terminal, rule.action, rule.span, classes.parts_of(rule.excluded),
                        rank_of(grammar, rule, terminal)},
                       caseless});
  }
  return rules;
}

std::optional<ByteAutomaton> compile_patterns(std::span<const PatternRule> rules, TokenKinds& kinds,
                                              StateLimit limit, TokenStart start) {
  const std::optional<CharacterAutomaton> automaton = determinize(rules, kinds, limit, start);
  if (!automaton) return std::nullopt;
  return encode_automaton(minimize(*automaton), limit);
}

std::string way_to_raise(StateLimit limit) {
  if (limit.states >= StateLimit::highest) return "the limit can be raised no further";
  return fmt::format("`--max-scanner-states` raises the limit from {}", limit.states);
}

/// Reports that the automaton is too large, at a pattern that passes the limit alone or else at the largest.
void report_large_patterns(std::span<const PatternRule> rules, TokenKinds& kinds, StateLimit limit,
                           Diagnostics& diagnostics) {
  Span blamed;
  std::size_t largest = 0;
  for (std::size_t index = 0; index < rules.size() && largest != SIZE_MAX; ++index) {
    const std::optional<ByteAutomaton> alone =
        compile_patterns(rules.subspan(index, 1), kinds, limit, TokenStart::line_start);
    const std::size_t size = alone ? alone->states.size() : SIZE_MAX;
    if (size <= largest || !rules[index].offer.span.file) continue;
    largest = size;
    blamed = rules[index].offer.span;
  }
  diagnostics
      .error("scanner-too-large", blamed,
             largest == SIZE_MAX ? "this pattern needs too many scanner states"
                                 : "this pattern and the others together need too many scanner states")
      .help(
          "the usual cause is a count after a repetition, as in `.*a.{20}`, or on a wide class, as in "
          "`\\w{500}`; repeat with `+`, and test the token's text with `require`; " +
          way_to_raise(limit));
}

/// Where only soft literals match, the patterns that match too are offered with them.
void soften(const Grammar& grammar, ByteAutomaton& automaton, TokenKinds& kinds) {
  const auto is_soft = [&](const Offer& offer) { return grammar.symbols[offer.terminal].soft; };
  for (ByteState& state : automaton.states) {
    ScanOutcome& outcome = state.outcome;
    if (outcome.literals == ScanOutcome::nothing) continue;
    const std::vector<Offer>& literals = kinds.offers_of(outcome.literals);
    if (std::ranges::all_of(literals, is_soft))
      outcome.literals = kinds.outcome_of(literals, outcome.patterns);
  }
}

class ScannerBuilder {
 public:
  ScannerBuilder(const Grammar& grammar, ScannerTables& tables, Diagnostics& diagnostics, StateLimit limit)
      : grammar_(grammar),
        tables_(tables),
        diagnostics_(diagnostics),
        limit_(limit),
        classes_(grammar),
        kinds_(tables) {}

  void build() {
    tables_.next = classes_.tables();
    tables_.modes.resize(grammar_.modes.size());
    for (std::uint32_t mode = 0; mode < grammar_.modes.size(); ++mode) {
      if (!build_mode(mode)) return;
    }
    store_layout(grammar_, kinds_, tables_);
    kinds_.report_ties(diagnostics_);
    warn_of_shadowed_tokens(grammar_, main_, tables_, diagnostics_);
  }

 private:
  /// False if an automaton is too large.
  bool build_mode(std::uint32_t mode) {
    std::vector<LiteralRule> literals = collect_literals(grammar_, mode, classes_, diagnostics_);
    std::vector<PatternRule> patterns = collect_patterns(grammar_, mode, classes_, diagnostics_);
    if (grammar_.first_token) literals = demote_late_literals(literals, patterns);
    std::optional<ByteAutomaton> automaton = compile(patterns, literals, TokenStart::within_line);
    if (!automaton) return false;
    tables_.modes[mode].name = grammar_.modes[mode].name;
    store_automaton(*automaton, tables_.modes[mode]);

    std::vector<const ByteAutomaton*> automata{&*automaton};
    std::optional<ByteAutomaton> anchored;
    if (std::ranges::any_of(patterns, [](const PatternRule& rule) { return rule.pattern.anchored; })) {
      anchored = compile(patterns, literals, TokenStart::line_start);
      if (!anchored) return false;
      tables_.modes[mode].at_line_start = static_cast<std::uint32_t>(tables_.modes.size());
      store_automaton(*anchored, tables_.modes.emplace_back(ScanMode{grammar_.modes[mode].name}));
      automata.push_back(&*anchored);
    }
    for (const PatternRule& rule : patterns) {
      if (examined_.insert(rule.offer.span).second) warn_of_whole_laziness(rule, limit_, diagnostics_);
    }
    if (mode != 0) return true;
    store_words(grammar_, literals, automata, kinds_, tables_, diagnostics_);
    main_ = std::move(*automaton);
    return true;
  }

  std::optional<ByteAutomaton> compile(std::span<const PatternRule> patterns,
                                       std::span<const LiteralRule> literals, TokenStart start) {
    std::optional<ByteAutomaton> automaton = compile_patterns(patterns, kinds_, limit_, start);
    if (!automaton) {
      report_large_patterns(patterns, kinds_, limit_, diagnostics_);
      return std::nullopt;
    }
    if (!add_literals(*automaton, literals, kinds_, limit_)) {
      diagnostics_
          .error("scanner-too-large", grammar_.symbols[literals.back().offer.terminal].span,
                 "the literals need too many scanner states")
          .help("declare words with `lexicon`, which needs none; " + way_to_raise(limit_));
      return std::nullopt;
    }
    soften(grammar_, *automaton, kinds_);
    return automaton;
  }

  const Grammar& grammar_;
  ScannerTables& tables_;
  Diagnostics& diagnostics_;
  StateLimit limit_;
  ExcludedClasses classes_;
  TokenKinds kinds_;
  ByteAutomaton main_;
  std::set<Span> examined_;  ///< A pattern of several modes gets one warning.
};

}  // namespace

ScannerTables build_scanner(const Grammar& grammar, Diagnostics& diagnostics, StateLimit limit) {
  ScannerTables tables{.ignore_case = grammar.ignore_case,
                       .whole_words = grammar.whole_words,
                       .split_at_spaces = grammar.split_at_spaces,
                       .contextual = grammar.contextual};
  ScannerBuilder(grammar, tables, diagnostics, limit).build();
  return tables;
}

}  // namespace agw::compiler
