#include "compiler/front/load/imports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "agw/files.hpp"
#include "compiler/front/load/parsed_modules.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::check {
namespace {

namespace fs = std::filesystem;

bool is_missing(const fs::path& path, const Sources& sources) {
  return !sources.provider_of(path.string()).exists(path.string());
}

std::vector<std::string> file_names_in(const fs::path& folder, const Sources& sources) {
  return sources.provider_of(folder.string()).names_in(folder.string());
}

/// The file that a declaration names, relative to the file that holds the declaration. A name's accents may
/// be composed in the grammar and decomposed on the disk, or the other way round, so either spelling is
/// found.
fs::path resolve(const syntax::String& path, const Sources& sources) {
  fs::path found = fs::path(sources[path.span.file].path).parent_path();
  if (!is_missing(found / path.text, sources) || is_ascii(path.text)) return found / path.text;

  for (const fs::path& part : fs::path(path.text)) {
    const std::string wanted = to_nfc(part.string());
    const std::vector<std::string> names = file_names_in(found, sources);
    const auto twin = std::find_if(names.begin(), names.end(),
                                   [&](const std::string& name) { return to_nfc(name) == wanted; });
    found /= twin != names.end() && is_missing(found / part, sources) ? fs::path(*twin) : part;
  }
  return found;
}

class Importer {
 public:
  Importer(Sources& sources, Diagnostics& diagnostics, const CheckOptions& options)
      : sources_(sources),
        diagnostics_(diagnostics),
        parsed_(options.parsed),
        stdlib_(options.stdlib_folder.empty() ? standard_library_folder : options.stdlib_folder) {}

  std::vector<SourceModule> load(FileId main) {
    is_new(sources_[main].path);
    enter(main, false);

    std::vector<SourceModule> modules;
    while (!open_.empty()) {
      OpenModule& top = open_.back();
      if (top.next_import == top.module.syntax.imports.size()) {
        modules.push_back(std::move(top.module));
        open_.pop_back();
        continue;
      }
      const syntax::ImportDeclaration declaration = top.module.syntax.imports[top.next_import++];
      const bool is_read = declaration.path ? import_file(*declaration.path, top.module.is_stdlib)
                                            : import_standard(declaration);
      if (!is_read) open_.back().module.lacks_import = true;
    }
    return modules;
  }

 private:
  struct OpenModule {
    SourceModule module;
    std::size_t next_import = 0;
  };

  bool is_new(const fs::path& path) {
    return seen_.insert(sources_.provider_of(path.string()).identity(path.string())).second;
  }

  void enter(FileId file, bool is_stdlib) {
    open_.push_back({{parsed_ ? parsed_->parse(sources_, file, diagnostics_)
                              : syntax::parse_module(sources_, file, diagnostics_),
                      is_stdlib}});
  }

  /// These two return false if they have reported that the file cannot be read.
  bool import_file(const syntax::String& path, bool is_stdlib) {
    if (!is_new(resolve(path, sources_))) return true;
    const auto file = load_relative(path, sources_, diagnostics_);
    if (file) enter(*file, is_stdlib);
    return file.has_value();
  }

  bool import_standard(const syntax::ImportDeclaration& declaration) {
    const std::vector<syntax::Name>& parts = declaration.module;
    fs::path path = stdlib_;
    for (std::size_t part = 1; part < parts.size(); ++part) path /= parts[part].text;
    path += ".ag";
    if (parts.size() < 2 || parts[0].text != "std" || is_missing(path, sources_)) {
      report_unknown(declaration);
      return false;
    }
    if (!is_new(path)) return true;
    const auto file = load_source(path.string(), sources_, diagnostics_, declaration.target);
    if (file) enter(*file, true);
    return file.has_value();
  }

  /// The modules in the stdlib, or in one of its folders.
  std::vector<std::string> modules_in(const std::string& folder) const {
    std::vector<std::string> modules;
    for (const std::string& name : file_names_in(stdlib_ / folder, sources_)) {
      if (name.ends_with(".ag")) modules.push_back(fs::path(name).stem().string());
    }
    return modules;
  }

  void report_unknown(const syntax::ImportDeclaration& declaration) {
    const std::vector<syntax::Name>& parts = declaration.module;
    const std::string folder = parts.size() == 3 && !modules_in(parts[1].text).empty() ? parts[1].text : "";
    const std::string parent = folder.empty() ? "std" : "std." + folder;
    const std::vector<std::string> known = modules_in(folder);

    const std::string& last = parts.back().text;
    Diagnostic& error =
        diagnostics_.error("unknown-module", declaration.target,
                           fmt::format("there is no module `{}`", sources_.text(declaration.target)));
    const bool is_known = std::find(known.begin(), known.end(), last) != known.end();
    if (const auto meant = is_known ? last : closest(last, known)) {
      error.help(fmt::format("did you mean `{}.{}`?", parent, *meant));
    } else if (parts.front().text != "std") {
      error.help(fmt::format("to import a file of your own, write `import \"{}.ag\";`", last));
    } else if (known.empty()) {
      error.help(fmt::format("the standard library should be in `{}`, but is not", stdlib_.string()));
    } else {
      error.help(fmt::format("the modules of `{}` are {}", parent, quoted_list(known)));
    }
  }

  Sources& sources_;
  Diagnostics& diagnostics_;
  ParsedModules* parsed_;
  fs::path stdlib_;
  std::set<std::string> seen_;    ///< The identities of the files that have been imported.
  std::vector<OpenModule> open_;  ///< Each imports the next, and still has imports of its own to be read.
};

}  // namespace

std::vector<SourceModule> load_modules(FileId main, Sources& sources, Diagnostics& diagnostics,
                                       const CheckOptions& options) {
  return Importer(sources, diagnostics, options).load(main);
}

std::optional<FileId> load_relative(const syntax::String& path, Sources& sources, Diagnostics& diagnostics,
                                    FileContent content) {
  const fs::path found = resolve(path, sources);
  if (!is_missing(found, sources))
    return load_source(found.string(), sources, diagnostics, path.span, content);

  Diagnostic& error =
      diagnostics.error("missing-file", path.span, fmt::format("there is no file `{}`", found.string()));
  if (const auto meant = closest(found.filename().string(), file_names_in(found.parent_path(), sources))) {
    error.help(fmt::format("did you mean `{}`?", fs::path(path.text).replace_filename(*meant).string()));
  } else {
    error.help("a path is relative to the folder of the file that names it");
  }
  return std::nullopt;
}

}  // namespace agw::compiler::check
