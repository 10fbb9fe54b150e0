#include "compiler/back/scanner/shadowed_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "agw/detail/scan/scanner.hpp"
#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {
namespace {

/// A pattern that matches more texts than this, or longer ones, is taken to be of use.
constexpr std::size_t prefix_limit = 10'000;
constexpr std::size_t length_limit = 200;

struct Shadow {
  std::string example;
  SymbolId winner;
};

class ShadowSearch {
 public:
  ShadowSearch(const ByteAutomaton& automaton, const ScannerTables& tables)
      : automaton_(automaton), tables_(tables), sources_(automaton.states.size()) {
    for (std::uint32_t state = 0; state < automaton.states.size(); ++state) {
      for (const ScanEdge& edge : automaton.states[state].edges) sources_[edge.target].push_back(state);
    }
  }

  /// Scans each text of the pattern, until one of them gives its token.
  std::optional<Shadow> find(SymbolId terminal) const {
    const std::vector<bool> useful = states_leading_to(terminal);
    std::optional<Shadow> shadow;
    std::vector<std::pair<std::uint32_t, std::string>> prefixes{{automaton_.start, ""}};
    for (std::size_t index = 0; index < prefixes.size(); ++index) {
      const auto [state, text] = prefixes[index];
      if (prefixes.size() > prefix_limit || text.size() > length_limit) return std::nullopt;
      if (offers(automaton_.states[state].outcome.patterns, terminal)) {
        const std::uint32_t kind = first_kind(text);
        if (offers(kind, terminal)) return std::nullopt;
        if (!shadow) shadow = {text, tables_.kinds[kind].front()};
      }
      for (const ScanEdge& edge : automaton_.states[state].edges) {
        for (int byte = edge.first; useful[edge.target] && byte <= edge.last; ++byte) {
          prefixes.emplace_back(edge.target, text + static_cast<char>(byte));
        }
      }
    }
    return shadow;
  }

 private:
  /// The kind of the text's first token, not counting one that `layout` puts before an indented text.
  std::uint32_t first_kind(std::string_view text) const {
    Scanner scanner(tables_, text);
    const std::uint32_t kind = scanner.next().kind;
    return tables_.layout.makes(kind) ? scanner.next().kind : kind;
  }

  bool offers(std::uint32_t outcome, SymbolId terminal) const {
    const std::uint32_t kind = tables_.kind_of(outcome);
    if (kind >= ScanOutcome::skip) return false;
    return std::binary_search(tables_.kinds[kind].begin(), tables_.kinds[kind].end(), terminal);
  }

  std::vector<bool> states_leading_to(SymbolId terminal) const {
    std::vector<std::uint32_t> pending;
    for (std::uint32_t state = 0; state < automaton_.states.size(); ++state) {
      if (offers(automaton_.states[state].outcome.patterns, terminal)) pending.push_back(state);
    }
    std::vector<bool> reached(automaton_.states.size());
    while (!pending.empty()) {
      const std::uint32_t state = pending.back();
      pending.pop_back();
      if (!reached[state]) pending.insert(pending.end(), sources_[state].begin(), sources_[state].end());
      reached[state] = true;
    }
    return reached;
  }

  const ByteAutomaton& automaton_;
  const ScannerTables& tables_;
  std::vector<std::vector<std::uint32_t>> sources_;
};

}  // namespace

void warn_of_shadowed_tokens(const Grammar& grammar, const ByteAutomaton& automaton,
                             const ScannerTables& tables, Diagnostics& diagnostics) {
  if (grammar.contextual) return;
  const ShadowSearch search(automaton, tables);
  for (const SymbolId terminal : grammar.symbols.ids()) {
    const Symbol& token = grammar.symbols[terminal];
    if (token.kind != SymbolKind::pattern || token.scan_rules.size() > 1) continue;
    const std::optional<Shadow> shadow = search.find(terminal);
    if (!shadow) continue;

    const Symbol& winner = grammar.symbols[shadow->winner];
    const auto is_conditional = [](const ScanRule& rule) { return !rule.excluded.pattern.empty(); };
    if (std::ranges::any_of(winner.scan_rules, is_conditional)) continue;
    const std::string taker = winner.kind == SymbolKind::word ? fmt::format("a word of `{}`", winner.name)
                                                              : fmt::format("the literal {}", winner.name);
    diagnostics
        .warning(
            "shadowed-token", token.span,
            fmt::format("the token `{}` is shadowed: a literal or a word takes every text that it matches",
                        token.name))
        .note(winner.span, fmt::format("for example, {:?} is read as {}", shadow->example, taker))
        .help(fmt::format("remove `{}`, and write its texts as literals in the productions that use it",
                          token.name));
  }
}

}  // namespace agw::compiler
