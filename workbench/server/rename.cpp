#include "workbench/server/rename.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "compiler/front/syntax/reserved_words.hpp"
#include "runtime/base/text/plain.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::server {
namespace {

/// The identity of a file, and an offset. It is the same in all the projects that have the file.
using Spot = std::pair<std::string, std::size_t>;

struct Use {
  const Project* project;
  Analysis::Reference place;
};

using Uses = std::map<Spot, Use>;

/// With `all_or_none`, also the uses of what must keep the same name.
Uses uses_of_name(Projects projects, const service::Question& question, bool all_or_none) {
  const Project& first = *projects.front();
  Uses uses;
  std::set<std::pair<const Project*, std::size_t>> seen;
  std::vector<Spot> pending{{question.path, first.plain_offset(question.path, question.offset)}};
  while (!pending.empty()) {
    const auto [path, offset] = std::move(pending.back());
    pending.pop_back();
    for (const Project* project : projects) {
      for (const Definition& definition : project->analysis().definitions_at(path, offset)) {
        if (!seen.emplace(project, definition.id).second) continue;
        for (const Analysis::Reference& use : project->analysis().references(definition)) {
          const auto [entry, is_new] =
              uses.emplace(Spot{project->files().identity(use.file), use.offset}, Use{project, use});
          if (is_new && (all_or_none || use.declares)) pending.emplace_back(use.file, use.offset);
        }
        for (const Definition& joined :
             all_or_none ? project->analysis().joined_with(definition) : std::vector<Definition>())
          pending.emplace_back(joined.place.file, joined.place.offset);
      }
    }
  }
  return uses;
}

std::string file_and_line(const SourceRange& place) {
  return fmt::format("{}:{}", std::filesystem::path(place.file).filename().string(), place.line);
}

void require_own(const Project& project, const Analysis::Place& place) {
  if (project.is_in_stdlib(place.file))
    throw service::Refusal(fmt::format("`{}` belongs to the standard library", project.text_at(place)));
}

/// The name without its backticks.
std::string checked_name(std::string_view typed) {
  const bool is_quoted = typed.size() > 2 && typed.starts_with('`') && typed.ends_with('`');
  std::string name = plain_source(is_quoted ? typed.substr(1, typed.size() - 2) : typed);
  if (name.empty() || name.find_first_of("`\r\n") != name.npos)
    throw service::Refusal("a name cannot be empty, or hold a backtick or a line end");
  if (!is_quoted && name_notation(name) != name && !syntax::is_reserved_word(name))
    throw service::Refusal(fmt::format("{0} is not a plain name; to use it all the same, write `{0}`", name));
  return name;
}

/// A name in a declaration that could not be checked is not known as a use, and would be left behind.
void require_no_hidden_use(const Project& project, const std::string& name) {
  for (const agw::Diagnostic& error : project.analysis().diagnostics()) {
    const auto place = project.place_of(error);
    if (!place || error.severity != agw::Diagnostic::Severity::error) continue;
    const ScannedFile& file = project.scanned(place->file);
    const std::size_t faulty =
        file.token_from(place->offset - (place->offset == place->end_offset && place->offset > 0 ? 1 : 0));
    for (std::size_t token = file.declaration_of(faulty); token < file.end_of_declaration(faulty); ++token) {
      if (file.is_name(token) && file.name(token) == name &&
          !project.analysis().definition_at(place->file, file[token].span.begin))
        throw service::Refusal(
            fmt::format("mend the error at {} first: `{}` may be used there", file_and_line(error), name));
    }
  }
}

/// For each file, and each use in it in order, the number of its definition. A rename must not change that.
std::vector<std::size_t> bindings_of(const Analysis& analysis) {
  std::map<Spot, std::size_t> bound;
  for (const Definition& definition : analysis.definitions()) {
    for (const Analysis::Reference& use : analysis.references(definition))
      bound.emplace(Spot{use.file, use.offset}, definition.id);
  }
  std::vector<std::size_t> ids;
  for (const auto& [spot, id] : bound) ids.push_back(id);
  return ids;
}

void require_same_meaning(const Project& project, const std::map<std::string, std::string>& texts,
                          const std::string& name) {
  const Analysis& before = project.analysis();
  const Analysis after = project.with_texts(texts);
  const auto errors_like = [](const Analysis& analysis, const agw::Diagnostic& error) {
    return std::ranges::count(analysis.diagnostics(), error.code, &agw::Diagnostic::code);
  };
  for (const agw::Diagnostic& error : after.diagnostics()) {
    if (error.severity == agw::Diagnostic::Severity::error &&
        errors_like(after, error) > errors_like(before, error))
      throw service::Refusal(
          fmt::format("that name would cause an error at {}: {}", file_and_line(error), error.message));
  }
  if (bindings_of(before) != bindings_of(after))
    throw service::Refusal(fmt::format("`{}` already means something else", name));
}

/// A table's cell that is one name, and the `{NAME}` of a pattern, take no backticks.
bool is_bare(const Use& use) {
  const ScannedFile& file = use.project->scanned(use.place.file);
  const bool is_in_pattern = file[file.token_from(use.place.offset)].kind == syntax::Token::Kind::regex;
  const NameKind kind = use.project->analysis().definition_at(use.place.file, use.place.offset)->kind;
  return is_in_pattern ||
         (is_table(use.place.file) && (kind == NameKind::symbol || kind == NameKind::attribute));
}

}  // namespace

std::vector<service::Reference> references_at(Projects projects, const service::Question& question) {
  std::vector<service::Reference> found;
  for (const auto& [spot, use] : uses_of_name(projects, question, false))
    found.push_back({use.project->locate(use.place), use.place.declares});
  return found;
}

std::set<std::string> files_to_rename_in(Projects projects, const service::Question& question) {
  std::set<std::string> files;
  for (const auto& [spot, use] : uses_of_name(projects, question, true)) files.insert(spot.first);
  return files;
}

std::optional<service::Range> renamable_at(const Project& project, const service::Question& question) {
  const std::size_t offset = project.plain_offset(question.path, question.offset);
  const auto definition = project.analysis().definition_at(question.path, offset);
  if (!definition) return std::nullopt;
  require_own(project, definition->place);
  return project.locate(*project.use_at(*definition, question.path, offset)).range;
}

std::vector<service::Edit> rename_at(Projects projects, const service::Question& question,
                                     std::string_view typed) {
  const Uses uses = uses_of_name(projects, question, true);
  if (uses.empty()) return {};
  const std::string name = checked_name(typed);

  std::vector<service::Edit> edits;
  std::map<std::string, std::string> texts;
  for (auto entry = uses.rbegin(); entry != uses.rend(); ++entry) {
    const auto& [project, place] = entry->second;
    require_own(*project, place);
    edits.push_back({project->locate(place), is_bare(entry->second) ? name : name_notation(name)});
    std::string& text =
        texts.try_emplace(entry->first.first, project->analysis().text(place.file)).first->second;
    text.replace(place.offset, place.end_offset - place.offset, edits.back().text);
  }

  const auto& [owner, place] = uses.begin()->second;
  const Definition old = *owner->analysis().definition_at(place.file, place.offset);
  if (old.kind == NameKind::mode && old.name == "main")
    throw service::Refusal("the scanner always starts in the mode `main`");
  for (const Project* project : projects) {
    if (std::ranges::none_of(texts, [&](const auto& changed) { return project->includes(changed.first); }))
      continue;
    require_no_hidden_use(*project, old.name);
    require_same_meaning(*project, texts, name);
  }
  return edits;
}

}  // namespace agw::workbench::server
