#include "workbench/server/project.hpp"

#include <algorithm>
#include <utility>

namespace agw::workbench::server {

Project::Project(std::string root, service::Editor& editor, std::string stdlib_folder, const Project* earlier)
    : root_(std::move(root)),
      stdlib_folder_(std::move(stdlib_folder)),
      files_(std::make_shared<EditorFiles>(editor)),
      analysis_(Analysis::load(root_, {.files = files_,
                                       .front_end_only = true,
                                       .stdlib_folder = stdlib_folder_,
                                       .earlier = earlier ? &earlier->analysis_ : nullptr})) {}

bool Project::is_in_stdlib(const std::string& path) const {
  const auto is_below = [&](const std::string& file) {
    return files_->identity(file).starts_with(files_->identity(stdlib_folder_) + '/');
  };
  return is_below(path) && files_->identity(path) != files_->identity(root_);
}

Analysis Project::with_texts(const std::map<std::string, std::string>& texts) const {
  const auto files = std::make_shared<MemoryFiles>(files_);
  for (const auto& [path, text] : texts) files->set(path, text);
  return Analysis::load(
      root_,
      {.files = files, .front_end_only = true, .stdlib_folder = stdlib_folder_, .earlier = &analysis_});
}

const std::vector<Definition>& Project::definitions() const {
  if (!definitions_) definitions_ = analysis_.definitions();
  return *definitions_;
}

const Definition* Project::find(NameKind kind, const std::string& name) const {
  const Definition* standard = nullptr;
  for (const Definition& definition : definitions()) {
    if (definition.kind != kind || definition.name != name) continue;
    if (!is_in_stdlib(definition.place.file)) return &definition;
    standard = &definition;
  }
  return standard;
}

std::vector<const Definition*> Project::symbols_named(std::vector<std::string> names) const {
  std::vector<const Definition*> symbols;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const Definition* const set = find(NameKind::symbol_set, names[index]);
    if (!set) {
      symbols.push_back(find(NameKind::symbol, names[index]));
      continue;
    }
    const ScannedFile& file = scanned(set->place.file);
    const std::size_t name = file.token_from(set->place.offset);
    for (std::size_t token = name + 1; token < file.end_of_declaration(name); ++token) {
      if (file.is_name(token) && std::ranges::count(names, file.name(token)) == 0)
        names.push_back(file.name(token));
    }
  }
  return symbols;
}

std::optional<Analysis::Place> Project::use_at(const Definition& definition, const std::string& path,
                                               std::size_t offset) const {
  for (const Analysis::Place& use : analysis_.references(definition)) {
    if (use.offset <= offset && offset <= use.end_offset &&
        files_->identity(use.file) == files_->identity(path))
      return use;
  }
  return std::nullopt;
}

const ScannedFile& Project::scanned(const std::string& path) const {
  return scanned_.try_emplace(files_->identity(path), analysis_.text(path)).first->second;
}

const service::PlainOffsets& Project::offsets(const std::string& path) const {
  return offsets_.try_emplace(files_->identity(path), files_->saved_text(path), analysis_.text(path))
      .first->second;
}

std::size_t Project::plain_offset(const std::string& path, std::size_t saved_offset) const {
  return offsets(path).to_plain(saved_offset);
}

service::Location Project::locate(const std::string& path, std::size_t begin, std::size_t end) const {
  const service::PlainOffsets& map = offsets(path);
  return {path, {map.to_saved(begin), map.to_saved(end)}};
}

std::optional<Analysis::Place> Project::place_of(const SourceRange& range) const {
  const auto begin = analysis_.offset_of(range.file, range.line, range.column);
  const auto end = analysis_.offset_of(range.file, range.end_line, range.end_column);
  if (!begin || !end) return std::nullopt;
  return Analysis::Place{range, *begin, *end};
}

std::string_view Project::text_at(const Analysis::Place& place) const {
  return analysis_.text(place.file).substr(place.offset, place.end_offset - place.offset);
}

}  // namespace agw::workbench::server
