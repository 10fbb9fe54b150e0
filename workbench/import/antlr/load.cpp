#include "workbench/import/antlr/load.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "agw/files.hpp"
#include "workbench/import/antlr/reader.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/import.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

template <class Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

class Loader {
 public:
  explicit Loader(const Conversion& conversion) : conversion_(conversion) {}

  File load() {
    File grammar = with_imports(read(conversion_.file));
    if (grammar.kind == File::Kind::parser && !grammar.vocabulary.text.empty()) {
      File lexer = with_imports(read_beside(grammar.vocabulary));
      lexer.parser_rules.clear();
      if (lexer.heading != grammar.heading && !lexer.lexer_rules.empty()) {
        extend(lexer.heading, "\n\n", lexer.lexer_rules.front().comment);
        lexer.lexer_rules.front().comment = lexer.heading;
      }
      grammar.any_case = lexer.any_case;
      merge(grammar, std::move(lexer));
    }
    for (Rule& rule : grammar.lexer_rules) rule.any_case = rule.any_case.value_or(grammar.any_case);
    conversion_.stop_after_errors(1);
    return grammar;
  }

 private:
  File read(FileId id) const {
    File file = read_file(conversion_, id);
    std::map<std::string, Span> places;
    for (const std::vector<Rule>* rules : {&file.parser_rules, &file.lexer_rules}) {
      for (const Rule& rule : *rules) {
        const auto [first, is_new] = places.emplace(rule.name.text, rule.name.span);
        if (is_new) continue;
        conversion_.diagnostics
            .error("import-error", rule.name.span,
                   fmt::format("the rule `{}` is defined twice", rule.name.text))
            .note(first->second, "this is the first")
            .help("join the two with `|`");
        conversion_.stop_after_errors(most_errors);
      }
    }
    return file;
  }

  /// Only the folder of the first file is searched, whatever folders the name has.
  File read_beside(const Name& name) const {
    Sources& sources = conversion_.sources;
    const std::string& own = sources[conversion_.file].path;
    const std::string path =
        own.substr(0, own.rfind('/') + 1) + name.text.substr(name.text.rfind('/') + 1) + ".g4";
    std::string bytes;
    try {
      bytes = sources.provider_of(path).read(path);
    } catch (const FileError& error) {
      conversion_.fail(name.span, error.what(), "put that grammar in the same folder");
    }
    const std::optional<FileId> id =
        add_foreign_source(path, bytes, conversion_.encoding, sources, conversion_.diagnostics);
    if (!id) throw Abandoned{};
    return read(*id);
  }

  /// Imports are searched depth first, and the first rule of a name stands.
  File with_imports(File root) const {
    std::set<std::string> seen{root.name.text};
    for (std::vector<Name> pending(root.imports.rbegin(), root.imports.rend()); !pending.empty();) {
      const Name name = pending.back();
      pending.pop_back();
      if (!seen.insert(name.text).second) continue;
      File imported = read_beside(name);
      pending.insert(pending.end(), imported.imports.rbegin(), imported.imports.rend());
      merge(root, std::move(imported));
    }
    return root;
  }

  static void merge(File& whole, File part) {
    append(whole.declared_tokens, part.declared_tokens);
    append(whole.modes, part.modes);
    for (const auto rules : {&File::parser_rules, &File::lexer_rules}) {
      std::set<std::string> defined;
      for (const Rule& rule : whole.*rules) defined.insert(rule.name.text);
      for (Rule& rule : part.*rules) {
        if (!defined.contains(rule.name.text)) (whole.*rules).push_back(std::move(rule));
      }
    }
  }

  const Conversion& conversion_;
};

}  // namespace

File load_grammar(const Conversion& conversion) {
  return Loader(conversion).load();
}

}  // namespace agw::workbench::foreign::antlr
