#include "compiler/scanner/build_scanner.hpp"

#include "compiler/grammar/grammar.hpp"
#include "compiler/scanner/encode_automaton.hpp"
#include "compiler/scanner/literals.hpp"
#include "compiler/scanner/shadowed_tokens.hpp"
#include "compiler/scanner/spellings.hpp"
#include "compiler/scanner/words.hpp"

namespace agw::compiler {
namespace {

std::vector<PatternRule> collect_patterns(const Grammar& grammar, Diagnostics& diagnostics) {
  std::vector<PatternRule> rules;
  const auto add = [&](std::string_view source, std::string_view flags, Span span, SymbolId terminal) {
    std::optional<Pattern> pattern = parse_pattern(source, flags, span, diagnostics);
    if (pattern) rules.push_back({std::move(*pattern), terminal, span});
  };
  if (grammar.default_skip) add("\\s", "", {}, {});
  for (const Skip& skip : grammar.skips) add(skip.pattern, skip.flags, skip.span, {});
  for (const SymbolId terminal : grammar.symbols.ids()) {
    const Symbol& symbol = grammar.symbols[terminal];
    if (symbol.kind == SymbolKind::pattern)
      add(symbol.spelling, symbol.flags, symbol.spelling_span, terminal);
  }
  return rules;
}

std::vector<LiteralRule> collect_literals(const Grammar& grammar, Diagnostics& diagnostics) {
  std::vector<LiteralRule> rules;
  for (const SymbolId terminal : grammar.symbols.ids()) {
    const Symbol& symbol = grammar.symbols[terminal];
    if (symbol.kind != SymbolKind::literal) continue;
    if (symbol.spelling.empty()) {
      diagnostics.error("empty-token", symbol.span, "a literal cannot be empty")
          .help("leave it out: an alternative with no symbols matches the empty text");
    } else {
      rules.push_back({spellings_of(symbol.spelling, grammar.ignore_case), terminal});
    }
  }
  return rules;
}

std::optional<ByteAutomaton> compile_patterns(std::span<const PatternRule> rules, TokenKinds& kinds) {
  const std::optional<CharacterAutomaton> automaton = determinize(rules, kinds);
  if (!automaton) return std::nullopt;
  return encode_automaton(minimize(*automaton));
}

/// Blames a pattern that is too large alone, or else the largest.
void report_large_patterns(std::span<const PatternRule> rules, TokenKinds& kinds, Diagnostics& diagnostics) {
  Span blamed;
  std::size_t largest = 0;
  for (std::size_t index = 0; index < rules.size() && largest != SIZE_MAX; ++index) {
    const std::optional<ByteAutomaton> alone = compile_patterns(rules.subspan(index, 1), kinds);
    const std::size_t size = alone ? alone->states.size() : SIZE_MAX;
    if (size <= largest || !rules[index].span.file) continue;
    largest = size;
    blamed = rules[index].span;
  }
  diagnostics
      .error("scanner-too-large", blamed,
             largest == SIZE_MAX ? "this pattern needs too many scanner states"
                                 : "this pattern and the others together need too many scanner states")
      .help(
          "the usual cause is a count after a repetition, as in `.*a.{20}`, or on a wide class, as in "
          "`\\w{500}`; repeat with `+`, and test the token's text with `require`");
}

}  // namespace

ScannerTables build_scanner(const Grammar& grammar, Diagnostics& diagnostics) {
  ScannerTables tables{.ignore_case = grammar.ignore_case,
                       .whole_words = grammar.whole_words,
                       .split_at_spaces = grammar.split_at_spaces};
  TokenKinds kinds(tables.kinds);
  const std::vector<PatternRule> patterns = collect_patterns(grammar, diagnostics);
  const std::vector<LiteralRule> literals = collect_literals(grammar, diagnostics);

  std::optional<ByteAutomaton> automaton = compile_patterns(patterns, kinds);
  if (!automaton) {
    report_large_patterns(patterns, kinds, diagnostics);
    return tables;
  }
  if (!add_literals(*automaton, literals, grammar.ignore_case, kinds)) {
    diagnostics
        .error("scanner-too-large", grammar.symbols[literals.back().terminal].span,
               "the literals need too many scanner states")
        .help("declare words with `lexicon`, which needs none");
    return tables;
  }

  store_automaton(*automaton, tables);
  store_words(grammar, literals, *automaton, kinds, tables, diagnostics);
  warn_of_shadowed_tokens(grammar, *automaton, tables, diagnostics);
  return tables;
}

}  // namespace agw::compiler
