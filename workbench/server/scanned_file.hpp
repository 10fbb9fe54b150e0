// The tokens of a grammar's file, with their brackets and declarations. It needs no parse, so it serves while
// a declaration is half written.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/front/syntax/token.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

/// Tokens are known by their numbers. A number beyond them, such as `none`, stands for the end of the file.
class ScannedFile {
 public:
  static constexpr std::size_t none = SIZE_MAX;

  explicit ScannedFile(std::string_view plain_text);
  ScannedFile(const ScannedFile&) = delete;

  std::string_view text() const { return sources_[FileId(0)].text; }
  /// Without the end of the file.
  std::size_t size() const { return tokens_.size() - 1; }
  const syntax::Token& operator[](std::size_t token) const { return tokens_[std::min(token, size())]; }

  bool is(std::size_t token, std::string_view text) const { return (*this)[token].is(text); }
  bool is_name(std::size_t token) const { return (*this)[token].kind == syntax::Token::Kind::name; }
  /// Without backticks.
  std::string name(std::size_t token) const;
  /// The file that the string of an `import` or a `from` names, if this one is at `own_path`. Empty for any
  /// other token.
  std::string path_at(std::size_t token, const std::string& own_path) const;

  /// The first token that ends after the offset.
  std::size_t token_from(std::size_t offset) const;
  /// The innermost bracket that is open after the token, or `none`.
  std::size_t open_after(std::size_t token) const { return token < size() ? places_[token].open : none; }
  std::size_t open_before(std::size_t token) const {
    return declaration_of(token) == token ? none : open_after(token - 1);
  }

  /// The first token of the token's declaration, and the one after its last.
  std::size_t declaration_of(std::size_t token) const {
    return token < size() ? places_[token].declaration : size();
  }
  std::size_t end_of_declaration(std::size_t token) const;
  /// Whether it is the `;` or the `}` that completes a declaration.
  bool ends_declaration(std::size_t token) const;

  bool is_production(std::size_t declaration) const { return is(declaration + 1, "->"); }
  /// The first word, without `late` or `extern`. Empty for a production.
  std::string_view keyword(std::size_t declaration) const;
  /// Whether it is the `{` of a block of statements.
  bool opens_block(std::size_t token) const;

 private:
  struct TokenPlace {
    std::size_t declaration = 0;
    std::size_t open = none;
  };

  bool starts_afresh(std::size_t token) const;
  std::size_t follow_brackets(std::size_t token, std::size_t open) const;

  Sources sources_;
  syntax::Tokens tokens_;
  std::vector<TokenPlace> places_;
};

}  // namespace agw::workbench::server
