#include "workbench/server/hover.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/server/built_in_names.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::server {
namespace {

constexpr std::size_t longest_quotation = 600;

std::string fenced(std::string_view code) {
  std::size_t end = std::min(code.size(), longest_quotation);
  while (end < code.size() && is_continuation_byte(code[end])) ++end;
  // No line of the code may close the fence.
  std::string fence = "```";
  while (code.substr(0, end).find(fence) != code.npos) fence += '`';
  return fmt::format("{0}ag\n{1}{2}\n{0}", fence, code.substr(0, end), end < code.size() ? " …" : "");
}

std::string typed_name(const Definition& definition) {
  return name_notation(definition.name) + (definition.type.empty() ? "" : ": " + definition.type);
}

/// `syn`, `late syn` or `inh`. A `thread` declares an inherited attribute, and then a synthesized one.
std::string_view direction_of(const Project& project, const Definition& attribute) {
  const ScannedFile& file = project.scanned(attribute.place.file);
  const std::size_t name = file.token_from(attribute.place.offset);
  if (file.is(name - 1, "inh") || file.is(name - 1, "thread")) return "inh";
  return file.is(name - 2, "late") ? "late syn" : "syn";
}

std::vector<std::string> names_of_all(const std::vector<Definition>& definitions) {
  std::vector<std::string> names;
  for (const Definition& definition : definitions) names.push_back(definition.name);
  return names;
}

std::string heading_of(const Project& project, const Definition& definition) {
  const std::string name = name_notation(definition.name);
  const std::string_view written = project.text_at(definition.declaration);
  std::string heading;
  switch (definition.kind) {
    case NameKind::symbol:
      heading = name;
      for (const Definition& attribute : project.analysis().attributes_of(definition))
        heading += fmt::format("\n  {} {}", direction_of(project, attribute), typed_name(attribute));
      return heading;
    case NameKind::attribute: {
      const std::vector<std::string> symbols = names_of_all(project.analysis().symbols_of(definition));
      return fmt::format("{} {}{}{}", direction_of(project, definition), typed_name(definition),
                         symbols.empty() ? "" : " on ", fmt::join(symbols, ", "));
    }
    case NameKind::function:
      return fmt::format("{}fun {}{}", written.starts_with("extern") ? "extern " : "", name, definition.type);
    case NameKind::constructor:
      return definition.type.starts_with('(') ? name + definition.type : typed_name(definition);
    case NameKind::constant:
    case NameKind::param: {
      const std::string_view value = written.substr(std::min(written.find('='), written.size()));
      const bool is_short = value.find('\n') == value.npos;
      return fmt::format("{} {} {}", definition.kind == NameKind::param ? "param" : "const",
                         typed_name(definition), is_short ? value : "= …");
    }
    case NameKind::variable:
    case NameKind::parameter:
    case NameKind::field:
      return typed_name(definition);
    default:
      return std::string(written);
  }
}

std::string_view timing_words(Timing timing) {
  if (timing == Timing::early) return "**early**, during the parse";
  if (timing == Timing::late) return "**late**, after the parse";
  if (timing == Timing::on_demand) return "**late**, on demand, on each tree";
  return "**late**, after the parse, since it is delayed until the conditions have chosen";
}

/// The symbols whose attribute is read or defined at the cursor, or else all those that have it.
std::vector<std::string> symbols_in_question(const Cursor& cursor, const Definition& attribute) {
  const std::string whose = cursor.follows(".") ? cursor.file.name(cursor.token - 2) : "self";
  for (Owner& owner : cursor.owners()) {
    if (owner.name == whose && cursor.project.find(NameKind::symbol, owner.symbols.front()))
      return std::move(owner.symbols);
  }
  return names_of_all(cursor.project.analysis().symbols_of(attribute));
}

std::string when_computed(const Cursor& cursor, const Definition& attribute,
                          const std::function<Timings()>& timings) {
  const Timings known = timings();
  std::map<Timing, std::vector<std::string>> symbols;
  for (const std::string& symbol : symbols_in_question(cursor, attribute)) {
    if (const auto found = known.find({symbol, attribute.name}); found != known.end())
      symbols[found->second].push_back(symbol);
  }
  if (symbols.empty() && direction_of(cursor.project, attribute) != "syn") symbols[Timing::late];
  std::vector<std::string> sentences;
  for (const auto& [timing, names] : symbols) {
    const std::string where = symbols.size() > 1 ? fmt::format(" for {}:", quoted_list(names)) : "";
    sentences.push_back(fmt::format("Computed{} {}.", where, timing_words(timing)));
  }
  return fmt::format("{}", fmt::join(sentences, "\n\n"));
}

std::string describe_definition(const Cursor& cursor, const Definition& definition,
                                const std::function<Timings()>& timings) {
  std::string text = fenced(heading_of(cursor.project, definition));
  if (!definition.comment.empty()) text += "\n\n" + definition.comment;
  const std::string when =
      definition.kind == NameKind::attribute ? when_computed(cursor, definition, timings) : "";
  return when.empty() ? text : text + "\n\n" + when;
}

std::string built_in_forms(const std::string& name) {
  std::string forms;
  for (const BuiltInName& form : built_in_functions()) {
    if (form.name == name) forms += (forms.empty() ? "fun " : "\nfun ") + name + form.type;
  }
  return forms;
}

}  // namespace

std::optional<service::Hover> hover_at(const Cursor& cursor, const std::function<Timings()>& timings) {
  const Project& project = cursor.project;
  const Analysis& analysis = project.analysis();
  if (const auto definition = analysis.definition_at(cursor.path, cursor.offset)) {
    const service::Range name =
        project.locate(*project.use_at(*definition, cursor.path, cursor.offset)).range;
    return service::Hover{name, describe_definition(cursor, *definition, timings)};
  }

  const std::size_t token = cursor.file.token_from(cursor.offset);
  const Span span = cursor.file[token].span;
  if (cursor.offset < span.begin) return std::nullopt;
  const service::Range range = project.locate(cursor.path, span.begin, span.end).range;
  if (const std::string forms = built_in_forms(cursor.file.name(token));
      !forms.empty() && cursor.file.is(token + 1, "("))
    return service::Hover{range, fenced(forms)};
  for (const Owner& owner : cursor.file.is(token, "self") ? cursor.owners() : std::vector<Owner>()) {
    const Definition* const symbol =
        owner.name == "self" ? project.find(NameKind::symbol, owner.symbols.front()) : nullptr;
    if (symbol) return service::Hover{range, describe_definition(cursor, *symbol, timings)};
  }
  const auto typed = analysis.type_at(cursor.path, cursor.offset);
  if (!typed) return std::nullopt;
  return service::Hover{project.locate(*typed).range, fenced(typed->type)};
}

}  // namespace agw::workbench::server
