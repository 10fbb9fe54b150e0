#include "compiler/front/syntax/salvage.hpp"

#include <algorithm>
#include <map>

namespace agw::compiler::syntax {
namespace {

/// The keywords that are followed by the name that they declare.
const std::map<std::string_view, NameKind> naming_keywords = {
    {"token", NameKind::token},         {"fragment", NameKind::fragment}, {"lexicon", NameKind::symbol},
    {"syn", NameKind::attribute},       {"inh", NameKind::attribute},     {"symbols", NameKind::symbol_set},
    {"type", NameKind::type},           {"fun", NameKind::function},      {"const", NameKind::constant},
    {"principle", NameKind::principle}, {"param", NameKind::param}};

/// Where fewer tokens than this fit a keyword, the keyword itself may be the mistake.
constexpr std::size_t tokens_that_confirm_keyword = 5;

std::string without_backticks(std::string_view name) {
  return std::string(name.starts_with('`') ? name.substr(1, name.size() - 2) : name);
}

/// The runs of characters in a text that could be names.
std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char byte : text) {
    const bool is_letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' ||
                           static_cast<unsigned char>(byte) >= 0x80;
    const bool may_continue = (byte >= '0' && byte <= '9') || byte == '\'';
    if (is_letter || (may_continue && !words.back().empty())) {
      words.back() += byte;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

class Salvager {
 public:
  Salvager(const Tokens& tokens, DamagedTokens damaged)
      : tokens_(tokens), begin_(damaged.begin), stop_(damaged.stop), end_(damaged.end) {
    damage_.span = {tokens[begin_].span.file, tokens[begin_].span.begin, tokens[end_ - 1].span.end};
  }

  Damage run() {
    const bool fails_early = stop_ - begin_ < tokens_that_confirm_keyword;
    const bool is_production = is_name(begin_) && is(begin_ + 1, "->");
    // A keyword before `->` names a symbol, unless the arrow is the mistake.
    const bool has_keyword = is_declaration_keyword(tokens_[begin_]) && (!is_production || fails_early);
    if (!is_production && (!has_keyword || fails_early)) doubt_all_names();
    if (!is_production && !has_keyword) guess_without_keyword();
    if (has_keyword) doubt_keyword();
    // With another first word, or none, anything as short as `start S;` may have been that.
    damage_.may_be_start_declaration = !is_production && end_ - begin_ <= 3;

    for (std::size_t position = begin_; position < end_; ++position) {
      if (is(position, "->")) take_arrow(position);
      if (may_be_keyword(position) || (position == begin_ && has_keyword)) take_keyword(position);
    }
    doubt_quoted_words();
    return std::move(damage_);
  }

 private:
  bool is(std::size_t position, std::string_view text) const {
    return position < end_ && tokens_[position].is(text);
  }
  bool has_kind(std::size_t position, Token::Kind kind) const {
    return position < end_ && tokens_[position].kind == kind;
  }
  bool is_name(std::size_t position) const { return has_kind(position, Token::Kind::name); }
  std::string name_at(std::size_t position) const { return without_backticks(tokens_[position].text); }

  /// The stretch may hold further declarations, and the first may stand after a stray token.
  bool may_open_declaration(std::size_t position) const {
    return position <= begin_ + 1 || tokens_[position].starts_line || is(position - 1, ";") ||
           is(position - 1, "}") || is(position - 1, "late") || is(position - 1, "extern");
  }

  /// Keywords can be names too, as in the equation `type = Int;`.
  bool may_be_keyword(std::size_t position) const {
    if (position == begin_ + 1 && (is(begin_, "late") || is(begin_, "extern"))) return true;
    return position > begin_ && may_open_declaration(position) &&
           (is_name(position + 1) || has_kind(position + 1, Token::Kind::string) ||
            has_kind(position + 1, Token::Kind::regex));
  }

  void allow(NameKind kind, std::string name) {
    damage_.possible.emplace(looked_up_as(kind), std::move(name));
  }

  /// Only a name before `=` can be that of a set. A set is left out here, since the attributes that are
  /// declared on what may be a set cannot be checked.
  void allow_any_kind(const std::string& name) {
    for (const NameKind kind : shared_kinds) {
      if (kind != NameKind::symbol_set) allow(kind, name);
    }
  }

  void allow_everything() { damage_.unknown.insert(std::begin(shared_kinds), std::end(shared_kinds)); }

  void declare(NameKind kind, std::size_t position) {
    damage_.declared.emplace_back(kind, Name{tokens_[position].span, name_at(position)});
    allow(kind, name_at(position));
  }

  void doubt_all_names() {
    for (std::size_t position = begin_; position < end_; ++position) {
      if (!is_name(position)) continue;
      allow_any_kind(name_at(position));
      if (is(position + 1, "=")) allow(NameKind::symbol_set, name_at(position));
    }
  }

  /// The keyword may be the wrong one, or be the left side of a production that lacks its arrow.
  void doubt_keyword() {
    allow(NameKind::symbol, name_at(begin_));
    if (is_name(begin_ + 1)) allow_any_kind(name_at(begin_ + 1));
  }

  /// Some declarations do their work without naming anything, and are told here by what else they hold.
  void guess_without_keyword() {
    damage_.may_be_production = true;
    for (std::size_t position = begin_; position < end_; ++position) {
      const Token& token = tokens_[position];
      if (token.kind == Token::Kind::string) damage_.unknown.insert(NameKind::level);
      if (token.is("from")) damage_.unknown.insert(NameKind::symbol);
      if (token.text.ends_with(".ag\"") || (token.is("std") && is(position + 1, "."))) allow_everything();
    }
  }

  void take_arrow(std::size_t position) {
    damage_.may_be_production = true;
    if (position > begin_ && is_name(position - 1)) {
      const bool is_left_side = position - 1 != begin_ + 1 && may_open_declaration(position - 1);
      if (is_left_side) return declare(NameKind::symbol, position - 1);
      return allow(NameKind::symbol, name_at(position - 1));
    }
    if (may_open_declaration(position)) damage_.unknown.insert(NameKind::symbol);
  }

  void take_keyword(std::size_t position) {
    const Token& keyword = tokens_[position];
    if (const auto naming = naming_keywords.find(keyword.text); naming != naming_keywords.end())
      take_name(naming->second, position + 1);

    if (keyword.is("thread")) {
      take_name(NameKind::attribute, position + 1);
      take_name(NameKind::attribute, position + 3);
    }
    if (keyword.is("extend")) damage_.may_be_extension = true;
    if (keyword.is("import")) allow_everything();
    if (keyword.is("start")) damage_.may_be_start_declaration = true;
    if (keyword.is("type")) take_constructors(position + 2);
    if (keyword.is("token") || keyword.is("skip")) damage_.unknown.insert(NameKind::mode);
    if (keyword.is("token") || keyword.is("left") || keyword.is("right") || keyword.is("nonassoc"))
      damage_.unknown.insert(NameKind::level);

    // A table that names no category takes its categories from its rows.
    const bool names_category = is(position + 2, "=") || is(position + 2, "from");
    if (keyword.is("layout") || (keyword.is("lexicon") && !names_category))
      damage_.unknown.insert(NameKind::symbol);
  }

  void take_name(NameKind kind, std::size_t position) {
    const bool is_next_keyword = (kind == NameKind::symbol && is(position, "from")) ||
                                 (kind == NameKind::principle && is(position, "weight"));
    if (!is_name(position) || is_next_keyword) {
      damage_.unknown.insert(looked_up_as(kind));
      return;
    }
    declare(kind, position);
    if (is_name(position + 1)) allow(kind, name_at(position + 1));
  }

  void take_constructors(std::size_t from) {
    for (std::size_t position = from; position < end_; ++position) {
      if (is_name(position)) allow(NameKind::constructor, name_at(position));
      const bool name_is_due = is(position, "|") || (position == from && !is(position + 1, "|"));
      if (name_is_due && !is_name(position + 1) && !is_name(position))
        damage_.unknown.insert(NameKind::constructor);
      if (position > from && is(position, ";") && tokens_[position + 1].starts_line) return;
    }
  }

  /// A quote or a comment that is not closed hides the text after it, and turns later strings inside out.
  void doubt_quoted_words() {
    const auto hides_text = [](const Token& token) {
      return token.is_malformed() && token.kind != Token::Kind::stray;
    };
    if (std::none_of(&tokens_[begin_], &tokens_[end_], hides_text)) return;

    for (std::size_t position = begin_; position < end_; ++position) {
      const Token& token = tokens_[position];
      if (!hides_text(token) && token.kind != Token::Kind::string) continue;
      for (const std::string& word : words_in(token.text)) {
        allow_any_kind(word);
        if (word == "import" || word == "std" || word == "ag") allow_everything();
        if (word == "from") damage_.unknown.insert(NameKind::symbol);
        if (word == "symbols") damage_.unknown.insert(NameKind::symbol_set);
        if (word == "start") damage_.may_be_start_declaration = true;
      }
      if (token.kind == Token::Kind::unclosed_comment || position == begin_) allow_everything();
    }
  }

  const Tokens& tokens_;
  std::size_t begin_;
  std::size_t stop_;
  std::size_t end_;
  Damage damage_;
};

}  // namespace

Damage salvage(const Tokens& tokens, DamagedTokens damaged) {
  return Salvager(tokens, damaged).run();
}

bool looks_like_declaration(const Tokens& tokens, std::size_t position) {
  const Token& token = tokens[position];
  return is_declaration_keyword(token) || (token.kind == Token::Kind::name && tokens[position + 1].is("->"));
}

}  // namespace agw::compiler::syntax
