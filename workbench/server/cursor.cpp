#include "workbench/server/cursor.hpp"

#include <algorithm>
#include <utility>

namespace agw::workbench::server {
namespace {

using TokenKind = syntax::Token::Kind;

bool is_word(const syntax::Token& token) {
  return token.kind == TokenKind::name || token.kind == TokenKind::reserved ||
         token.kind == TokenKind::unclosed_name;
}

/// The first token after the bracket that the token opens.
std::size_t after_bracket(const ScannedFile& file, std::size_t bracket) {
  std::size_t token = bracket;
  while (file.open_after(token) != ScannedFile::none && file.open_after(token) >= bracket &&
         file.declaration_of(token) == file.declaration_of(bracket))
    ++token;
  return token + 1;
}

void add_child(std::vector<Owner>& children, const std::string& name, const std::string& symbol) {
  auto child = std::ranges::find(children, name, &Owner::name);
  if (child == children.end()) child = children.insert(child, {name});
  if (std::ranges::count(child->symbols, symbol) == 0) child->symbols.push_back(symbol);
}

bool separates_alternatives(const ScannedFile& file, std::size_t token) {
  return file.is(token, "|") && file.open_after(token) == ScannedFile::none;
}

/// Those of the alternative that holds the token.
std::vector<Owner> children_around(const ScannedFile& file, std::size_t token) {
  const std::size_t end = file.end_of_declaration(token);
  while (token > file.declaration_of(token) + 2 && !separates_alternatives(file, token - 1)) --token;

  std::vector<Owner> children;
  std::string label;
  std::size_t label_end = 0;
  bool is_among_markers = false;
  for (; token < end && !separates_alternatives(file, token); ++token) {
    if (file.is(token, "{")) {
      token = after_bracket(file, token) - 1;
    } else if (file.is(token, "%")) {
      is_among_markers |= !file.is(token + 1, "sep") && !file.is(token + 1, "error");
      token += file.is(token + 1, "sep") ? 2 : 1;
    } else if (file.is(token, "|") || file.is(token, ")")) {
      is_among_markers = false;
    } else if (file.is_name(token) && file.is(token + 1, ":")) {
      label = file.name(token);
      label_end = file.is(token + 2, "(") ? after_bracket(file, token + 2) : token + 3;
    } else if (!is_among_markers && (file.is_name(token) || file[token].kind == TokenKind::string)) {
      if (token < label_end) add_child(children, label, file.name(token));
      if (file.is_name(token) && !file.is(token - 1, ":"))
        add_child(children, file.name(token), file.name(token));
    }
  }
  return children;
}

/// The children of each of the symbol's alternatives that has the name, or of all if that is empty.
void add_alternatives(const Project& project, const Definition& symbol, const std::string& name,
                      std::vector<std::vector<Owner>>& alternatives) {
  for (const Analysis::Reference& use : project.analysis().references(symbol)) {
    if (!use.declares || is_table(use.file)) continue;
    const ScannedFile& file = project.scanned(use.file);
    const std::size_t first = file.token_from(use.offset);
    const std::size_t end = file.is_production(first) ? file.end_of_declaration(first) : first;
    for (std::size_t token = first + 2; token < end; ++token) {
      const bool starts = token == first + 2 || separates_alternatives(file, token - 1);
      const bool is_named = file.is(token - 2, "%") && file.is(token - 1, "as") && file.name(token) == name;
      if (name.empty() ? starts : is_named) alternatives.push_back(children_around(file, token));
    }
  }
}

/// Those that all the extended alternatives have.
std::vector<Owner> children_of_extension(const Cursor& cursor) {
  const std::size_t first = cursor.declaration;
  const std::string name = cursor.file.is(first + 2, ".") ? cursor.file.name(first + 3) : "";
  std::vector<std::vector<Owner>> alternatives;
  for (const Definition* symbol : cursor.project.symbols_named({cursor.file.name(first + 1)})) {
    if (symbol) add_alternatives(cursor.project, *symbol, name, alternatives);
  }

  std::vector<Owner> shared;
  for (const std::vector<Owner>& children : alternatives) {
    for (const Owner& child : children) {
      const auto has_it = [&](const auto& others) {
        return std::ranges::count(others, child.name, &Owner::name) > 0;
      };
      if (!std::ranges::all_of(alternatives, has_it)) continue;
      for (const std::string& symbol : child.symbols) add_child(shared, child.name, symbol);
    }
  }
  return shared;
}

/// The one that `start` names first, or else the left side of the first production.
std::vector<std::string> default_start(const Project& project) {
  const ScannedFile& file = project.scanned(project.root());
  std::vector<std::string> start;
  for (std::size_t first = 0; first < file.size(); first = file.end_of_declaration(first)) {
    if (file.keyword(first) == "start") return {file.name(first + 1)};
    if (file.is_production(first) && start.empty()) start = {file.name(first)};
  }
  return start;
}

std::vector<std::string> symbols_of_self(const Cursor& cursor) {
  const ScannedFile& file = cursor.file;
  const std::size_t first = cursor.declaration;
  const std::string_view keyword = cursor.keyword();
  if (keyword.empty()) return {file.name(first)};
  if (keyword == "test" && (!file.is_name(first + 1) || file.is(first + 1, "from")))
    return default_start(cursor.project);
  if (keyword == "test" || keyword == "extend" || keyword == "lexicon") return {file.name(first + 1)};
  if (keyword != "label" && keyword != "editor") return {};

  std::vector<std::string> symbols;
  for (std::size_t token = first + (keyword == "label" ? 1 : 2); token < cursor.token; token += 2) {
    symbols.push_back(file.name(token));
    if (!file.is(token + 1, ",")) break;
  }
  return symbols;
}

}  // namespace

Cursor::Cursor(const Project& project, std::string path, std::size_t saved_offset)
    : project(project),
      path(std::move(path)),
      file(project.scanned(this->path)),
      offset(project.plain_offset(this->path, saved_offset)),
      token(file.token_from(offset)) {
  if (token > 0 && file[token - 1].span.end == offset && is_word(file[token - 1])) --token;
  const bool has_word = is_word(file[token]) && file[token].span.begin < offset;
  word_begin = has_word ? file[token].span.begin : offset;
  const bool is_first =
      token == 0 || file.ends_declaration(token - 1) || (has_word && file.declaration_of(token) == token);
  declaration = is_first ? token : file.declaration_of(token - 1);
}

std::size_t Cursor::block() const {
  std::size_t outermost = ScannedFile::none;
  for (std::size_t open = bracket(); open != ScannedFile::none; open = file.open_before(open)) {
    if (file.is(open, "{")) outermost = open;
  }
  return file.opens_block(outermost) ? outermost : ScannedFile::none;
}

bool Cursor::is_in_comment() const {
  // Only blanks and comments lie between two tokens.
  const std::size_t begin = token == 0 ? 0 : file[token - 1].span.end;
  std::string_view gap =
      file.text().substr(begin, std::min<std::size_t>(offset, file[token].span.begin) - begin);
  for (std::size_t start = 0; (start = gap.find_first_of("/#")) != gap.npos;) {
    const bool is_block = gap.substr(start).starts_with("/*");
    const std::size_t end = is_block ? gap.find("*/", start + 2) : gap.find('\n', start);
    if (end == gap.npos) return true;
    gap.remove_prefix(end + (is_block ? 2 : 1));
  }
  return false;
}

bool Cursor::is_in_literal() const {
  if (word_begin < offset) return false;
  if (file[token].span.begin < offset) return file[token].kind != TokenKind::punctuation;
  const syntax::Token& before = file[token - 1];
  const bool is_open =
      before.kind == TokenKind::number || (before.is_malformed() && before.kind != TokenKind::stray);
  return token > 0 && before.span.end == offset && is_open;
}

std::vector<Owner> Cursor::owners() const {
  if (starts_declaration()) return {};
  std::vector<Owner> found;
  if (block() != ScannedFile::none && keyword().empty()) found = children_around(file, block());
  if (keyword() == "extend") found = children_of_extension(*this);
  if (std::vector<std::string> symbols = symbols_of_self(*this); !symbols.empty())
    found.push_back({"self", std::move(symbols)});
  return found;
}

}  // namespace agw::workbench::server
