#include "workbench/server/completion.hpp"

#include <algorithm>
#include <filesystem>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench::server {
namespace {

/// The last of these words that stands before the cursor in its declaration, outside all brackets.
std::string_view last_outer_word(const Cursor& cursor, std::initializer_list<std::string_view> words) {
  for (std::size_t token = cursor.token; token-- > cursor.declaration + 1;) {
    const std::string_view text = cursor.file[token].text;
    if (cursor.file.open_before(token) == ScannedFile::none && std::ranges::count(words, text) > 0)
      return text;
  }
  return {};
}

void offer_symbols(OfferedNames& offered) {
  offered.add({NameKind::symbol, NameKind::symbol_set});
}

void complete_right_side(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.follows("%")) return offered.add_words("as prec level sep not end error");
  const auto follows_marker = [&](std::string_view word) {
    return cursor.follows(word) && cursor.follows("%", 2);
  };
  if (follows_marker("as")) return;
  if (follows_marker("prec") || follows_marker("level"))
    return offered.add({NameKind::level, NameKind::token});
  if (follows_marker("not")) return offered.add({NameKind::token});
  offered.add({NameKind::symbol, NameKind::token});
}

void complete_import(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.follows("import")) return offered.add_words("std", service::CompletionKind::module);
  std::filesystem::path folder = cursor.project.stdlib_folder();
  for (std::size_t token = cursor.declaration + 3; token < cursor.token; token += 2)
    folder /= cursor.file.name(token);
  for (const std::filesystem::path name : cursor.project.files().names_in(folder.string())) {
    if (cursor.follows(".") && name.extension() == ".ag")
      offered.add({name.stem().string(), service::CompletionKind::module});
  }
}

void complete_extension(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.follows("extend")) return offer_symbols(offered);
  const Definition* const symbol =
      cursor.project.find(NameKind::symbol, cursor.file.name(cursor.declaration + 1));
  for (const Definition& definition : cursor.project.definitions()) {
    if (cursor.follows(".") && symbol && definition.owner == symbol->id) offered.add(definition);
  }
}

void complete_attribute(const Cursor& cursor, OfferedNames& offered) {
  const std::string_view part = last_outer_word(cursor, {":", "=", "combine", "fixpoint", "on"});
  if (cursor.follows("late")) offered.add_words("syn");
  if (part.empty()) return;
  if (part == "on") return offer_symbols(offered);
  part == ":" ? complete_type(cursor, offered) : complete_code(cursor, offered);
  if (!cursor.follows(part) && !cursor.follows(".") && !cursor.follows("<"))
    offered.add_words("on combine fixpoint");
}

void complete_test(const Cursor& cursor, OfferedNames& offered) {
  const std::string_view part = last_outer_word(cursor, {"with", "without", "=", "=>", "violates"});
  if (cursor.follows("test")) {
    offered.add_words("from");
    return offered.add({NameKind::symbol});
  }
  if (part.empty()) return offered.add_words("with without");
  if (part == "without" || part == "violates") return offered.add({NameKind::principle});
  if (part == "with" || (part == "=" && cursor.follows(","))) return offered.add({NameKind::param});
  if (cursor.follows("=>")) offered.add_words("accepted rejected violates error warning infinite");
  if (cursor.follows("=>", 2) && cursor.file[cursor.token - 1].kind != syntax::Token::Kind::punctuation)
    return offered.add_words("tree trees");
  complete_code(cursor, offered);
}

void complete_scan_options(const Cursor& cursor, OfferedNames& offered) {
  const std::string_view part = last_outer_word(cursor, {"until", "in", "push", "switch"});
  if (part == "until") return complete_code(cursor, offered);
  if (cursor.follows(part) || cursor.follows(",")) return offered.add({NameKind::mode});
  if (!cursor.follows(cursor.keyword()) && !cursor.follows("="))
    offered.add_words("in push switch pop more until");
}

void complete_declaration(const Cursor& cursor, OfferedNames& offered) {
  const std::string_view keyword = cursor.keyword();
  const auto is = [&](auto... words) { return ((keyword == words) || ...); };
  const bool is_in_value = !last_outer_word(cursor, {"=", "weight"}).empty();
  if (cursor.follows("extern")) return offered.add_words("fun type");
  if (is("syn", "inh", "thread") || cursor.follows("late")) return complete_attribute(cursor, offered);
  if (is("import")) return complete_import(cursor, offered);
  if (is("extend")) return complete_extension(cursor, offered);
  if (is("test")) return complete_test(cursor, offered);
  if (is("token", "skip")) return complete_scan_options(cursor, offered);
  if (is("left", "right", "nonassoc", "layout")) return offered.add({NameKind::token});
  if (is("option"))
    return offered.add_words(
        "bounded_cycles contextual first_alternative first_token ignore_case recover split_at_spaces "
        "whole_words yacc");
  if (is("editor") && cursor.follows("editor"))
    return offered.add_words("name kind target hover choices style format");
  if (is("prefer") && cursor.follows("prefer")) return offered.add_words("max min");
  if (is("partition") && cursor.bracket() != ScannedFile::none) return complete_code(cursor, offered);
  if (is("partition", "prefer"))
    return last_outer_word(cursor, {"on"}).empty() ? offered.add({NameKind::attribute})
                                                   : offer_symbols(offered);
  if (is("fun", "const", "param", "label", "editor", "principle") && is_in_value)
    return complete_code(cursor, offered);
  if (is("start", "label", "editor") || (is("symbols") && is_in_value)) offer_symbols(offered);
  if (is("editor")) offered.add({NameKind::token, NameKind::comment});
  if (is("fun", "const", "param", "type") && !cursor.follows(keyword)) complete_type(cursor, offered);
}

/// The files that the string of an `import` or a `lexicon ... from` can name.
service::Completions complete_path(const Cursor& cursor) {
  const std::size_t token = cursor.file.token_from(cursor.offset - 1);
  const bool is_import = cursor.file.is(token - 1, "import");
  if (!cursor.file[token].text.starts_with('"') || (!is_import && !cursor.file.is(token - 1, "from")))
    return {};
  const std::size_t begin = cursor.file[token].span.begin + 1;
  const std::string_view typed = cursor.file.text().substr(begin, cursor.offset - begin);
  const std::string_view folders = typed.substr(0, typed.rfind('/') + 1);
  const std::filesystem::path folder = std::filesystem::path(cursor.path).parent_path() / folders;

  service::Completions found{cursor.project.locate(cursor.path, begin + folders.size(), cursor.offset).range};
  for (const std::string& name : cursor.project.files().names_in(folder.string())) {
    std::error_code failure;
    if (name.starts_with('.') || name.find_first_of("\"\\\n") != name.npos) continue;
    if (std::filesystem::is_directory(folder / name, failure)) {
      found.items.push_back({name, service::CompletionKind::folder});
    } else if (name.ends_with(".ag") == is_import) {
      found.items.push_back({name, service::CompletionKind::file});
    }
  }
  return found;
}

/// The fragments, after a `{` in a pattern.
service::Completions complete_pattern(const Cursor& cursor) {
  const std::string_view before = cursor.file.text().substr(0, cursor.offset);
  std::size_t begin = before.size();
  while (begin > 0 && is_word_character(decode_utf8_before(before, begin).code))
    begin -= decode_utf8_before(before, begin).length;
  if (!before.substr(0, begin).ends_with('{')) return {};
  OfferedNames offered(cursor.project);
  offered.add({NameKind::fragment});
  return {cursor.project.locate(cursor.path, begin, cursor.offset).range, offered.take()};
}

}  // namespace

service::Completions complete(const Cursor& cursor) {
  if (cursor.is_in_literal()) {
    const bool is_pattern = cursor.file[cursor.file.token_from(cursor.offset - 1)].text.starts_with('/');
    return is_pattern ? complete_pattern(cursor) : complete_path(cursor);
  }
  if (cursor.is_in_comment()) return {};

  OfferedNames offered(cursor.project);
  if (cursor.starts_declaration()) {
    for (const std::string& keyword : syntax::declaration_keywords()) offered.add_words(keyword);
    offered.add({NameKind::symbol});
  } else if (cursor.block() != ScannedFile::none) {
    complete_code(cursor, offered);
  } else if (cursor.keyword().empty()) {
    if (!cursor.follows(".")) complete_right_side(cursor, offered);
  } else {
    complete_declaration(cursor, offered);
  }
  return {cursor.project.locate(cursor.path, cursor.word_begin, cursor.offset).range, offered.take()};
}

}  // namespace agw::workbench::server
