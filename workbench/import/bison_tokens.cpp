#include "workbench/import/bison_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/unicode.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::bison {
namespace {

/// An alias with a letter may describe the token ("number") as well as spell it ("while").
bool may_be_description(const Symbol& token) {
  TextCursor cursor(token.spelling);
  cursor.take_while([](char32_t code) { return !is_letter(code); });
  return !token.name.empty() && !cursor.at_end();
}

/// The texts that a token might stand for. The first is what Bison calls it, and is always matched.
std::vector<std::string> candidate_texts(const Symbol& token) {
  if (!token.description.empty() && token.description != token.spelling)
    return {token.description, token.spelling};
  if (token.spelling.empty() || token.spelling == token.name) return {token.name};

  // An alias such as "'+'" or "'echo'" is quoted for Bison's messages.
  const std::string& alias = token.spelling;
  const bool is_quoted =
      !token.name.empty() && alias.size() > 2 && alias.starts_with('\'') && alias.ends_with('\'');
  const std::string bare = is_quoted ? alias.substr(1, alias.size() - 2) : alias;
  if (!may_be_description(token)) return {bare};
  if (is_quoted && bare != token.name) return {alias, bare, token.name};
  return {alias, token.name};
}

/// White space within a line, which the scanner skips unless a token takes it.
bool is_blank(std::string_view text) {
  TextCursor cursor(text);
  cursor.take_while([](char32_t code) { return code != '\n' && is_white_space(code); });
  return cursor.at_end();
}

bool is_called(const Symbol& token, std::initializer_list<std::string_view> names) {
  return !token.name.empty() && std::any_of(names.begin(), names.end(), [&](std::string_view name) {
    return to_lower(token.name) == name || to_lower(token.spelling) == name;
  });
}

class TokenDeclarer {
 public:
  TokenDeclarer(const File& file, const std::vector<bool>& used, NameSupply& names, Conversion& conversion)
      : file_(file), used_(used), conversion_(conversion), names_(names), texts_(file.symbols.size()) {
    std::set<std::string> first_texts;
    for (const SymbolId id : file.symbols.ids()) {
      if (!is_used_token(id)) continue;
      texts_[id] = candidate_texts(file.symbols[id]);
      first_texts.insert(texts_[id].front());
    }
    for (std::vector<std::string>& texts : texts_) {
      if (texts.empty()) continue;
      // A further text is only a guess, so it gives way to a token that is called so.
      const auto is_taken = [&](const std::string& text) { return first_texts.contains(text); };
      texts.erase(std::remove_if(texts.begin() + 1, texts.end(), is_taken), texts.end());
      for (const std::string& text : texts) {
        ++claims_[text];
        spells_digits_ |= is_digit(text.front());
      }
    }
  }

  IdVector<SymbolId, Outline::Element> declare() {
    IdVector<SymbolId, Outline::Element> elements;
    for (const SymbolId id : file_.symbols.ids()) {
      elements.add(is_used_token(id) ? declare(file_.symbols[id], texts_[id]) : stand_in(file_.symbols[id]));
    }
    warn_of_texts();
    if (!unspelled_.empty()) {
      conversion_.warn(
          "no-spelling", first_unspelled_,
          "with no scanner at hand, these tokens match their own names: " + quoted_list(unspelled_),
          "give them their patterns in the `token` declarations");
    }
    return elements;
  }

 private:
  bool is_used_token(SymbolId id) const {
    return file_.symbols[id].is_token && used_[id.index] && id != file_.error;
  }

  void warn_of_texts() const {
    std::set<std::string_view> seen;
    for (const SymbolId id : file_.symbols.ids()) {
      for (const std::string& text : texts_[id]) {
        if (!seen.insert(text).second) {
          conversion_.warn(
              "no-spelling", file_.symbols[id].span,
              fmt::format("another token matches {} too, so the parser tries both", literal_name(text)),
              "give them different patterns in the `token` declarations");
        } else if (is_blank(text)) {
          conversion_.warn(
              "blank-token", file_.symbols[id].span,
              fmt::format("the white space {} is a token, so it is no longer skipped between other tokens",
                          literal_name(text)),
              "if the scanner returns it only in some places, give it a mode, or another text");
        }
      }
    }
  }

  /// What is written for a nonterminal, or for a token that only names a precedence level.
  Outline::Element stand_in(const Symbol& symbol) {
    if (!symbol.name.empty()) return Outline::Element::name(symbol.name);
    return claims_.contains(symbol.spelling) ? Outline::Element::name(names_.fresh("LEVEL"))
                                             : Outline::Element::literal(symbol.spelling);
  }

  Outline::Element declare(const Symbol& token, const std::vector<std::string>& texts) {
    const bool is_unspelled = texts.back() == token.name;
    if (is_unspelled) {
      if (unspelled_.empty()) first_unspelled_ = token.span;
      unspelled_.push_back(token.name);
    }

    // Tokens that share a text must be patterns, because only those are all offered to the parser.
    const std::string pattern = pattern_of(token, texts);
    const bool is_literal = pattern == text_pattern(texts.front()) && claims_[texts.front()] == 1;
    if (is_literal && token.name.empty()) return Outline::Element::literal(texts.front());

    const std::string name = token.name.empty() ? names_.fresh("TOKEN") : token.name;
    conversion_.outline.tokens.push_back(
        {name, is_literal ? literal_name(texts.front()) : fmt::format("/{}/", pattern), token.comment});
    return is_literal && !is_unspelled ? Outline::Element::literal(texts.front())
                                       : Outline::Element::name(name);
  }

  /// Numbers and line ends have names and texts so usual that they can be matched as they are.
  std::string pattern_of(const Symbol& token, const std::vector<std::string>& texts) const {
    std::string pattern;
    for (const std::string& text : texts) extend(pattern, "|", text_pattern(text));
    if (texts.back() != token.name) return pattern;

    if (!spells_digits_ && is_called(token, {"num", "number"})) return pattern + R"(|\d+(\.\d+)?)";
    if (!claims_.contains("\n") && is_called(token, {"eol", "newline", "end of line", "end-of-line"})) {
      return fmt::format(R"(({})(\r?\n)?|\n)", pattern);
    }
    return pattern;
  }

  const File& file_;
  const std::vector<bool>& used_;
  Conversion& conversion_;
  NameSupply& names_;
  IdVector<SymbolId, std::vector<std::string>> texts_;  ///< What each used token matches.
  std::map<std::string, int> claims_;                   ///< How many tokens match each text.
  bool spells_digits_ = false;
  std::vector<std::string> unspelled_;
  Span first_unspelled_;
};

}  // namespace

IdVector<SymbolId, Outline::Element> declare_tokens(const File& file, const std::vector<bool>& used,
                                                    NameSupply& names, Conversion& conversion) {
  return TokenDeclarer(file, used, names, conversion).declare();
}

}  // namespace agw::workbench::foreign::bison
