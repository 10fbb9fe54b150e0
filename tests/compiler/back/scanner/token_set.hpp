// Declares tokens without a grammar file, and shows how a text is cut into them.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "agw/detail/scan/scanner.hpp"
#include "compiler/back/scanner/build_scanner.hpp"
#include "compiler/forms/grammar/grammar.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler {

struct TokenSet {
  Grammar grammar;
  Diagnostics diagnostics;

  SymbolId add(SymbolKind kind, std::string name, std::string spelling = "", std::string flags = "") {
    const Span span{FileId(0), 0, 1};
    return grammar.symbols.add({.kind = kind,
                                .name = name,
                                .spelling = spelling,
                                .flags = flags,
                                .span = span,
                                .spelling_span = span});
  }

  void literal(std::string text) { add(SymbolKind::literal, "'" + text + "'", text); }

  void token(std::string name, std::string pattern, std::string flags = "") {
    add(SymbolKind::pattern, name, pattern, flags);
  }

  void skip(std::string pattern, std::string flags = "") {
    grammar.default_skip = false;
    grammar.skips.push_back({pattern, flags, {FileId(0), 0, 1}});
  }

  /// Each entry gets the next row.
  SymbolId lexicon(std::string name, const std::vector<std::string>& words) {
    const SymbolId terminal = add(SymbolKind::word, name);
    for (const std::string& word : words) {
      grammar.lexicon.push_back({word, terminal, static_cast<std::uint32_t>(grammar.lexicon.size())});
    }
    return terminal;
  }

  ScannerTables build() { return build_scanner(grammar, diagnostics); }

  /// As `A|B(text)`, or `?(text)` where there is no terminal.
  std::string show(const std::vector<SymbolId>& terminals, std::string_view text) const {
    std::string names;
    for (const SymbolId terminal : terminals)
      names += (names.empty() ? "" : "|") + grammar.symbols[terminal].name;
    return (names.empty() ? "?" : names) + "(" + std::string(text) + ")";
  }

  std::string scan(const ScannerTables& tables, std::string_view text,
                   SyntaxContext* context = nullptr) const {
    std::string shown;
    Scanner scanner(tables, text);
    scanner.follow(context);
    for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
      shown += show(tables.kinds[token.kind], text.substr(token.begin, token.end - token.begin));
    }
    return shown;
  }

  std::string scan(std::string_view text) { return scan(build(), text); }
};

}  // namespace agw::compiler
