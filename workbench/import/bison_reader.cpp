#include "workbench/import/bison_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "compiler/source/wording.hpp"
#include "workbench/import/bison_lexer.hpp"
#include "workbench/import/comments.hpp"

namespace agw::workbench::foreign::bison {
namespace {

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

bool declares_tokens(const Lexeme& lexeme) {
  return lexeme.kind == Lexeme::Kind::directive && is_one_of(lexeme.text, {"%token", "%term"});
}

bool is_zero(const Lexeme& number) {
  return number.text.find_first_not_of("0xX") == std::string::npos;
}

class Reader {
 public:
  explicit Reader(const Conversion& conversion)
      : conversion_(conversion), lexemes_(read_lexemes(conversion)) {}

  File read() {
    file_.heading = std::exchange(lexemes_.front().comment_above, {});
    declare_built_in_tokens();

    // Tokens come first, because a rule or a level may use an alias above its declaration.
    while (!at(Kind::end)) {
      if (declares_tokens(take())) read_tokens();
    }
    position_ = 0;

    while (!accept(Kind::separator)) {
      if (at(Kind::end) || at_rule())
        expected("`%%`", "a line `%%` stands between the declarations and the rules");
      read_declaration();
    }
    while (!at(Kind::end)) at_rule() ? read_rule() : read_declaration();
    refuse_rules_of_tokens();
    warn_of_code();
    return std::move(file_);
  }

 private:
  using Kind = Lexeme::Kind;

  const Lexeme& peek(std::size_t ahead = 0) const {
    return lexemes_[std::min(position_ + ahead, lexemes_.size() - 1)];
  }
  const Lexeme& take() { return lexemes_[std::min(position_++, lexemes_.size() - 1)]; }
  bool at(Kind kind) const { return peek().kind == kind; }
  bool at(std::string_view punctuation) const { return peek().is(Kind::punctuation, punctuation); }

  bool accept(auto wanted) {
    if (!at(wanted)) return false;
    ++position_;
    return true;
  }

  /// This is how a rule or a declaration ends where its semicolon is left out.
  bool at_rule() const {
    return at(Kind::name) && peek(peek(1).kind == Kind::reference ? 2 : 1).is(Kind::punctuation, ":");
  }
  bool at_symbol() const { return peek().is_symbol() && !at_rule(); }

  [[noreturn]] void expected(std::string_view what, std::string remedy) const {
    conversion_.fail(peek().span, fmt::format("expected {} here", what), std::move(remedy));
  }

  SymbolId symbol_of(const Lexeme& lexeme) {
    SymbolId& id = ids_[{lexeme.kind, lexeme.text}];
    if (id) {
      Span& first_mention = file_.symbols[id].span;
      if (!first_mention.file) first_mention = lexeme.span;  // A built-in token has none at first.
      return id;
    }
    if (lexeme.text.empty())
      conversion_.fail(lexeme.span, "a token cannot be empty", "for nothing, write `%empty`");
    const bool is_name = lexeme.kind == Kind::name;
    return id = file_.symbols.add({.name = is_name ? lexeme.text : "",
                                   .spelling = is_name ? "" : lexeme.text,
                                   .span = lexeme.span,
                                   .is_token = !is_name,
                                   .is_character = lexeme.kind == Kind::character,
                                   .is_end_of_file = lexeme.is(Kind::character, {"\0", 1})});
  }

  void declare_built_in_tokens() {
    for (const char* name : {"error", "YYEOF", "YYUNDEF"}) {
      Symbol& token = file_.symbols[symbol_of({Kind::name, name})];
      token.is_token = true;
      token.is_end_of_file = token.name == "YYEOF";
    }
    file_.error = ids_[{Kind::name, "YYerror"}] = symbol_of({Kind::name, "error"});
  }

  void read_tokens() {
    for (;;) {
      if (accept(Kind::tag) || accept(",")) continue;
      if (!at_symbol()) return;
      const SymbolId id = symbol_of(take());
      Symbol& token = file_.symbols[id];
      token.is_token = true;
      if (at(Kind::number)) token.is_end_of_file = is_zero(take());
      if (at(Kind::string)) {
        const std::string& alias = take().text;
        if (ids_.try_emplace({Kind::string, alias}, id).first->second == id) {
          (token.is_character ? token.description : token.spelling) = alias;
        }
      }
      token.comment = lexemes_[position_ - 1].comment_after;
    }
  }

  void read_declaration() {
    if (accept(";")) return;
    if (at(Kind::prologue)) return note_setting(take(), "%{");
    if (!at(Kind::directive)) {
      expected("a declaration or a rule",
               "a declaration starts with `%`, and a rule has the form `name: symbols ;`");
    }

    const Lexeme& directive = take();
    if (is_one_of(directive.text, {"%left", "%right", "%nonassoc", "%binary", "%precedence"})) {
      return read_level(directive);
    }
    if (directive.text == "%start") return read_start();
    if (!read_parsing_setting(directive) && !declares_tokens(directive))
      note_setting(directive, directive.text);
    while (!at(Kind::directive) && !at(Kind::prologue) && !at(Kind::separator) && !at(Kind::end) &&
           !at(";") && !at_rule()) {
      take();
    }
  }

  /// False unless the directive bears on which parses Bison finds. Its arguments are the next lexemes.
  bool read_parsing_setting(const Lexeme& directive) {
    std::string name = directive.text;
    std::replace(name.begin(), name.end(), '_', '-');
    if (is_one_of(name, {"%expect", "%expect-rr"})) {
      if (!is_zero(peek()) && !file_.expected_conflicts) file_.expected_conflicts = directive.span;
    } else if (is_one_of(name, {"%glr-parser", "%nondeterministic-parser"})) {
      file_.glr = directive.span;
    } else if (name == "%no-default-prec") {
      file_.no_default_precedence = directive.span;
    } else if (name == "%default-prec") {
      file_.no_default_precedence.reset();
    } else if (name == "%define" && peek().text == "lr.type") {
      // The value may be a word, a string or code in braces.
      const Span value = peek(1).span;
      if (conversion_.text.substr(value.begin, value.end - value.begin).find("lalr") == std::string::npos)
        file_.beyond_lalr = peek().span;
    } else {
      return false;
    }
    return true;
  }

  void note_setting(const Lexeme& lexeme, const std::string& name) {
    if (settings_.empty())
      first_setting_ = {lexeme.span.file, lexeme.span.begin,
                        lexeme.span.begin + static_cast<std::uint32_t>(name.size())};
    if (known_settings_.insert(name).second) settings_.push_back(name);
  }

  void read_level(const Lexeme& directive) {
    Level level{directive.text};
    for (;;) {
      if (accept(Kind::tag) || accept(Kind::number) || accept(",")) continue;
      if (!at_symbol()) break;
      const Lexeme& lexeme = take();
      Symbol& token = file_.symbols[level.symbols.emplace_back(symbol_of(lexeme))];
      if (std::exchange(token.has_level, true)) {
        conversion_.fail(lexeme.span, fmt::format("`{}` already has a precedence level", lexeme.text),
                         "for a second use of an operator, declare a new name and write `%prec` with it");
      }
      token.is_token = true;
    }
    if (level.symbols.empty())
      expected("a token", fmt::format("`{}` lists the tokens of one level", directive.text));
    level.comment = lexemes_[position_ - 1].comment_after;
    file_.levels.push_back(std::move(level));
  }

  void read_start() {
    if (!at(Kind::name)) expected("the start symbol", "write it as in `%start program`");
    while (at(Kind::name) && !at_rule()) {
      const Lexeme& name = take();
      if (file_.start.text.empty()) {
        file_.start = {name.text, name.span};
      } else if (name.text != file_.start.text) {
        conversion_.warn("left-out", name.span,
                         fmt::format("the further start symbol `{}` is left out", name.text),
                         "a grammar has one; choose it with `--start`");
      }
    }
  }

  void read_rule() {
    const Lexeme& name = take();
    const SymbolId left = symbol_of(name);
    accept(Kind::reference);
    std::string comment = name.comment_above;
    do {
      Production production{
          .left = left, .left_span = name.span, .comment_above = std::exchange(comment, {})};
      read_alternative(production);
      file_.productions.push_back(std::move(production));
      while (accept(";")) continue;
    } while (at("|"));
  }

  /// The next lexeme is the `:` or `|` before it.
  void read_alternative(Production& production) {
    const std::size_t first = position_;
    production.span = take().span;
    for (bool more = true, follows_action = false; more;) {
      const bool at_action = at(Kind::code) || at(Kind::predicate);
      if ((at_action || at_symbol()) && std::exchange(follows_action, at_action))
        production.inner_actions.push_back(production.right.size());

      if (at_symbol()) {
        const Lexeme& lexeme = take();
        if (production.right.empty()) production.span = lexeme.span;
        production.span.end = lexeme.span.end;
        production.right.push_back(symbol_of(lexeme));
      } else if (at(Kind::code)) {
        const Span action = take().span;
        if (actions_++ == 0) first_action_ = {action.file, action.begin, action.begin + 1};
      } else {
        more = accept(Kind::reference) || accept(Kind::tag) || accept("=") || read_marker(production);
      }
    }

    for (std::size_t index = first; index < position_; ++index) {
      const Lexeme& lexeme = lexemes_[index];
      for (const std::string* comment : {&lexeme.comment_above, &lexeme.comment_after}) {
        if (*comment != "empty") extend(production.comment_after, " ", *comment);
      }
    }
  }

  bool read_marker(Production& production) {
    if (at(Kind::predicate)) {
      conversion_.warn("left-out", take().span,
                       "this predicate is left out, so its alternative always applies",
                       "write it as a `require` condition");
      return true;
    }
    if (!at(Kind::directive) ||
        !is_one_of(peek().text, {"%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr"})) {
      return false;
    }

    const Lexeme& marker = take();
    if (marker.text == "%prec") {
      if (!at_symbol()) expected("a token", "`%prec` names the token whose level the alternative has");
      production.precedence = symbol_of(take());
    } else if (marker.text.starts_with("%expect")) {
      if (!at(Kind::number)) expected("a number", fmt::format("write it as in `{} 1`", marker.text));
      if (!is_zero(take()) && !file_.expected_conflicts) file_.expected_conflicts = marker.span;
    } else if (marker.text != "%empty") {
      const bool merges = marker.text == "%merge";
      if (!accept(merges ? Kind::tag : Kind::number)) {
        expected(merges ? "a function" : "a number",
                 fmt::format("write it as in `{} {}`", marker.text, merges ? "<f>" : "1"));
      }
      conversion_.warn("left-out", marker.span,
                       fmt::format("`{}` is left out, so it chooses no parse", marker.text),
                       "to choose among parses, declare an attribute with `prefer`");
    }
    return true;
  }

  /// This comes last, because a level below a rule may still make a token of its name.
  void refuse_rules_of_tokens() const {
    for (const Production& production : file_.productions) {
      const Symbol& left = file_.symbols[production.left];
      if (!left.is_token) continue;
      conversion_.fail(production.left_span,
                       fmt::format("`{}` is a token, so it cannot have a rule", left.name),
                       "rename the rule, or remove the token's declaration");
    }
  }

  void warn_of_code() const {
    if (!settings_.empty()) {
      conversion_.warn("left-out", first_setting_,
                       "what only shapes Bison's own parser is left out: " + quoted_list(settings_));
    }
    if (actions_ > 0) {
      conversion_.warn("left-out", first_action_,
                       actions_ == 1 ? "this action is left out"
                                     : fmt::format("this action and {} more are left out", actions_ - 1),
                       "to compute values, declare attributes with `syn`, and write their equations");
    }
  }

  const Conversion& conversion_;
  std::vector<Lexeme> lexemes_;
  std::size_t position_ = 0;
  File file_;
  std::map<std::pair<Kind, std::string>, SymbolId> ids_;

  std::vector<std::string> settings_;  ///< In the order of their first use.
  std::set<std::string> known_settings_;
  Span first_setting_;
  std::size_t actions_ = 0;
  Span first_action_;
};

}  // namespace

File read_file(const Conversion& conversion) {
  return Reader(conversion).read();
}

}  // namespace agw::workbench::foreign::bison
