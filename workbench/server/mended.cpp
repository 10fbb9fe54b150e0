#include "workbench/server/mended.hpp"

#include <algorithm>

#include "compiler/driver/compile.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "runtime/platform/large_stack.hpp"

namespace agw::workbench::server {
namespace {

bool is_whole_declaration(const std::string& text) {
  Sources sources;
  Diagnostics errors;
  with_large_stack(compiler_stack_bytes,
                   [&] { syntax::parse_module(sources, sources.add({}, text), errors); });
  return errors.error_count() == 0;
}

bool ends_operand(const syntax::Token& token) {
  if (token.kind == syntax::Token::Kind::punctuation) return token.is(")") || token.is("]") || token.is("}");
  if (token.kind != syntax::Token::Kind::reserved) return true;
  return token.is("true") || token.is("false") || token.is("none");
}

/// What the keywords directly within a bracket, from `begin` to `end`, still lack.
std::string tails_of_keywords(const ScannedFile& file, std::size_t bracket, std::size_t begin,
                              std::size_t end) {
  constexpr std::string_view lacks_then = " then _ else _";
  constexpr std::string_view lacks_else = " else _";
  constexpr std::string_view lacks_in = " in _";
  constexpr std::string_view lacks_arms = " { _ => _ }";
  std::vector<std::string_view> tails;
  const auto settle = [&](std::string_view tail) {
    if (!tails.empty() && tails.back() == tail) tails.pop_back();
  };
  for (std::size_t token = begin; token < end; ++token) {
    if (file.open_before(token) != bracket) continue;
    const bool follows_operand = ends_operand(file[token - 1]);
    const bool starts_statement = file.is(token - 1, ";") || file.opens_block(token - 1);
    if (file.is(token, ";") || file.is(token, ",")) tails.clear();
    if (file.is(token, "if") && !follows_operand) tails.push_back(lacks_then);
    if (file.is(token, "then") && !tails.empty()) tails.back() = lacks_else;
    if (file.is(token, "else")) settle(lacks_else);
    if (file.is(token, "let") && !starts_statement) tails.push_back(lacks_in);
    if (file.is(token, "in")) settle(lacks_in);
    if (file.is(token, "match")) tails.push_back(lacks_arms);
    if (file.is(token, "{") && follows_operand) settle(lacks_arms);
  }
  std::string text;
  for (auto tail = tails.rbegin(); tail != tails.rend(); ++tail) text += *tail;
  return text;
}

/// What ends the declaration, if it is cut after the word at the cursor.
std::string shortest_ending(const Cursor& cursor) {
  const ScannedFile& file = cursor.file;
  std::string ending;
  std::size_t end = cursor.token;
  for (std::size_t open = cursor.bracket(); open != ScannedFile::none; open = file.open_before(open)) {
    ending += tails_of_keywords(file, open, open + 1, end);
    ending += file.is(open, "(") ? ")" : file.is(open, "[") ? "]" : file.opens_block(open) ? "; }" : " }";
    end = open + 1;
  }
  return ending + tails_of_keywords(file, ScannedFile::none, cursor.declaration + 1, end) + ';';
}

bool is_comprehension(const ScannedFile& file, std::size_t bracket) {
  for (std::size_t token = bracket;
       file.open_after(token) != ScannedFile::none && file.open_after(token) >= bracket; ++token) {
    if (file.is(token, "for") && file.open_after(token) == bracket) return true;
  }
  return false;
}

bool is_in_scope(const Cursor& cursor, std::size_t variable) {
  const ScannedFile& file = cursor.file;
  // The other brackets around a variable are those of its pattern, or of a list of parameters.
  std::size_t scope = file.open_before(variable);
  while (file.is(scope, "(") || (file.is(scope, "[") && !is_comprehension(file, scope)))
    scope = file.open_before(scope);
  if (scope == ScannedFile::none) return variable < cursor.token;

  std::size_t open = cursor.bracket();
  while (open != ScannedFile::none && open != scope) open = file.open_before(open);
  if (open != scope || variable == cursor.token) return false;
  if (file.opens_block(scope) || is_comprehension(file, scope)) return true;

  // It is in an arm of a `match`, which ends at a comma.
  for (std::size_t token = variable; token < cursor.token; ++token) {
    if (file.is(token, ",") && file.open_after(token) == scope) return false;
  }
  return variable < cursor.token;
}

}  // namespace

Mended::Mended(const Cursor& cursor) : cursor_(cursor) {
  const ScannedFile& file = cursor.file;
  const std::string_view text = file.text();
  const bool has_word = cursor.word_begin < cursor.offset;
  const std::size_t begin = file[cursor.declaration].span.begin;
  const std::size_t cut = has_word ? file[cursor.token].span.end : cursor.offset;
  const std::size_t end =
      std::max<std::size_t>(cut, file[file.end_of_declaration(cursor.declaration) - 1].span.end);
  const std::string head = std::string(text.substr(begin, cut - begin));
  const std::string rest = std::string(text.substr(cut, end - cut));

  // A reserved word is most likely the start of a longer name.
  const std::string filler = has_word && file.is_name(cursor.token) ? "" : "_";
  for (const std::string& tail : {rest, ';' + rest, shortest_ending(cursor)}) {
    if (!is_whole_declaration(head + filler + tail)) continue;
    inserted_ = filler.size() + (tail == ';' + rest ? 1 : 0);
    const std::string whole =
        std::string(text.substr(0, cut)) + filler + tail + std::string(text.substr(end));
    analysis_ = whole == text ? cursor.project.analysis() : cursor.project.with_texts({{cursor.path, whole}});
    return;
  }
}

std::string Mended::type_ending_at(std::size_t token) const {
  const Span span = cursor_.file[token].span;
  const auto typed = analysis_ ? analysis_->type_at(cursor_.path, span.end - 1) : std::nullopt;
  return typed && typed->end_offset == span.end ? typed->type : "";
}

std::vector<Definition> Mended::variables() const {
  std::vector<Definition> found;
  if (!analysis_) return found;
  const ScannedFile& file = cursor_.file;
  const std::size_t end = file.end_of_declaration(cursor_.declaration);
  for (std::size_t token = cursor_.declaration; token < end; ++token) {
    if (!file.is_name(token)) continue;
    const std::size_t offset =
        file[token].span.begin + (file[token].span.begin < cursor_.offset ? 0 : inserted_);
    const auto definition = analysis_->definition_at(cursor_.path, offset);
    const bool is_local =
        definition && (definition->kind == NameKind::variable || definition->kind == NameKind::parameter);
    if (is_local && definition->place.offset == offset && definition->name == file.name(token) &&
        is_in_scope(cursor_, token))
      found.push_back(*definition);
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace agw::workbench::server
