// One grammar with all its imports, as the editor had them at one moment.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "agw/analysis.hpp"
#include "runtime/command/service/plain_offsets.hpp"
#include "workbench/server/editor_files.hpp"
#include "workbench/server/scanned_file.hpp"

namespace agw::workbench::server {

using Definition = Analysis::Definition;

/// Whether the file is named as a lexicon's table is.
inline bool is_table(std::string_view path) {
  return path.ends_with(".tsv") || path.ends_with(".csv");
}

/// The analysis counts the bytes of a file's plain form, and the editor those of its saved form. Offsets in
/// this folder are plain, except in the types of `service`.
class Project {
 public:
  /// Runs the front end. `earlier` is the same grammar before an edit, or null.
  Project(std::string root, service::Editor& editor, std::string stdlib_folder, const Project* earlier);

  const std::string& root() const { return root_; }
  const std::string& stdlib_folder() const { return stdlib_folder_; }
  const EditorFiles& files() const { return *files_; }
  const Analysis& analysis() const { return analysis_; }

  bool includes(const std::string& path) const { return analysis_.offset_of(path, 1, 1).has_value(); }
  bool is_in_stdlib(const std::string& path) const;

  /// How the grammar would be with these files changed.
  Analysis with_texts(const std::map<std::string, std::string>& texts) const;

  const std::vector<Definition>& definitions() const;
  /// The grammar's own comes before that of the standard library. Null if there is none.
  const Definition* find(NameKind kind, const std::string& name) const;
  /// The symbols that the names stand for, through any sets. Null for a name that is no nonterminal.
  std::vector<const Definition*> symbols_named(std::vector<std::string> names) const;
  /// The appearance of the name at the offset, or just before it.
  std::optional<Analysis::Place> use_at(const Definition& definition, const std::string& path,
                                        std::size_t offset) const;
  const ScannedFile& scanned(const std::string& path) const;

  std::size_t plain_offset(const std::string& path, std::size_t saved_offset) const;
  service::Location locate(const std::string& path, std::size_t begin, std::size_t end) const;
  service::Location locate(const Analysis::Place& place) const {
    return locate(place.file, place.offset, place.end_offset);
  }
  /// Nothing if it is in none of the grammar's files.
  std::optional<Analysis::Place> place_of(const SourceRange& range) const;
  std::string_view text_at(const Analysis::Place& place) const;

 private:
  const service::PlainOffsets& offsets(const std::string& path) const;

  std::string root_;
  std::string stdlib_folder_;
  std::shared_ptr<const EditorFiles> files_;
  Analysis analysis_;

  // These are made when they are first asked for.
  mutable std::optional<std::vector<Definition>> definitions_;
  mutable std::map<std::string, ScannedFile> scanned_;
  mutable std::map<std::string, service::PlainOffsets> offsets_;
};

}  // namespace agw::workbench::server
