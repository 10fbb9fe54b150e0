#include "workbench/server/scanned_file.hpp"

#include <algorithm>
#include <filesystem>

namespace agw::workbench::server {

ScannedFile::ScannedFile(std::string_view plain_text) {
  Diagnostics ignored;
  const Span whole{sources_.add({}, std::string(plain_text)), 0,
                   static_cast<std::uint32_t>(plain_text.size())};
  tokens_ = syntax::tokenize(sources_, whole, ignored);
  places_.resize(size());
  for (std::size_t token = 0; token < size(); ++token) {
    const bool is_first =
        token == 0 || (ends_declaration(token - 1) && !is(token, ";")) || starts_afresh(token);
    places_[token] = is_first ? TokenPlace{token} : places_[token - 1];
    places_[token].open = follow_brackets(token, places_[token].open);
  }
}

/// Whether the layout shows a new declaration, although the one before it is not complete.
bool ScannedFile::starts_afresh(std::size_t token) const {
  if (!is_name(token) || !tokens_[token].starts_line) return false;
  if (is(token + 1, "->")) return true;
  const bool is_followed_by_operand =
      is_name(token + 1) || (*this)[token + 1].kind == syntax::Token::Kind::string;
  return tokens_[token].column == 0 && syntax::is_declaration_keyword(tokens_[token]) &&
         is_followed_by_operand && !is(token - 1, "late") && !is(token - 1, "extern");
}

std::size_t ScannedFile::follow_brackets(std::size_t token, std::size_t open) const {
  const auto outer = [&](std::size_t bracket) { return bracket == none ? none : open_before(bracket); };
  if (is(token, "(") || is(token, "[") || is(token, "{")) return token;
  if ((is(token, ")") && is(open, "(")) || (is(token, "]") && is(open, "["))) return outer(open);
  if (!is(token, ";") && !is(token, "}")) return open;

  // A `;` or a `}` closes any round or square brackets that the statement has left open.
  while (open != none && !is(open, "{")) open = outer(open);
  return is(token, "}") ? outer(open) : open;
}

std::string ScannedFile::name(std::size_t token) const {
  const std::string_view text = (*this)[token].text;
  return std::string(is_name(token) && text.starts_with('`') ? text.substr(1, text.size() - 2) : text);
}

std::string ScannedFile::path_at(std::size_t token, const std::string& own_path) const {
  const syntax::Token& quoted = (*this)[token];
  if (quoted.kind != syntax::Token::Kind::string || !(is(token - 1, "import") || is(token - 1, "from")))
    return {};
  return (std::filesystem::path(own_path).parent_path() / quoted.text.substr(1, quoted.text.size() - 2))
      .string();
}

std::size_t ScannedFile::token_from(std::size_t offset) const {
  const auto ends_by_then = [&](const syntax::Token& token) { return token.span.end <= offset; };
  return std::partition_point(tokens_.begin(), tokens_.end() - 1, ends_by_then) - tokens_.begin();
}

std::size_t ScannedFile::end_of_declaration(std::size_t token) const {
  return std::ranges::upper_bound(places_, declaration_of(token), {}, &TokenPlace::declaration) -
         places_.begin();
}

bool ScannedFile::ends_declaration(std::size_t token) const {
  if (open_after(token) != none) return false;
  const std::string_view word = keyword(declaration_of(token));
  return is(token, ";") || (is(token, "}") && (word == "extend" || word == "partition"));
}

std::string_view ScannedFile::keyword(std::size_t declaration) const {
  if (is_production(declaration)) return {};
  return (*this)[declaration + (is(declaration, "late") || is(declaration, "extern") ? 1 : 0)].text;
}

bool ScannedFile::opens_block(std::size_t token) const {
  if (!is(token, "{")) return false;
  std::size_t outer = open_before(token);
  while (is(outer, "(")) outer = open_before(outer);
  const std::string_view word = keyword(declaration_of(token));
  return outer == none && (word.empty() || word == "lexicon" || word == "extend");
}

}  // namespace agw::workbench::server
