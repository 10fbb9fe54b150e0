#include "workbench/server/grammar_service.hpp"

#include <filesystem>
#include <utility>

#include "workbench/format/format.hpp"
#include "workbench/server/completion.hpp"
#include "workbench/server/hover.hpp"
#include "workbench/server/open_grammars.hpp"
#include "workbench/server/outline.hpp"
#include "workbench/server/rename.hpp"
#include "workbench/server/signatures.hpp"
#include "workbench/server/users_of_name.hpp"

namespace agw::workbench::server {
namespace {

using service::Question;

/// The start of the file that the cursor's `import` or `lexicon ... from` names.
std::vector<service::Location> file_named_at(const Cursor& cursor) {
  const ScannedFile& file = cursor.file;
  const std::size_t token = file.token_from(cursor.offset);
  const std::size_t first = file.declaration_of(token);
  std::filesystem::path path = file.path_at(token, cursor.path);
  if (path.empty() && file.keyword(first) == "import" && token > first) {
    path = cursor.project.stdlib_folder();
    for (std::size_t part = first + 3; file.is(part - 1, "."); part += 2) path /= file.name(part);
    path += ".ag";
  }
  if (path.empty() || !cursor.project.includes(path.string())) return {};
  return {{path.string()}};
}

class GrammarService final : public service::Service {
 public:
  GrammarService(service::Editor& editor, std::string stdlib_folder)
      : editor_(editor), grammars_(editor, std::move(stdlib_folder)) {}

  service::Offers offers() const override {
    return {.name = "agw",
            .fixes = true,
            .navigation = true,
            .hover = true,
            .completion = true,
            .signatures = true,
            .outline = true,
            .formatting = true,
            .completion_triggers = {"."}};
  }

  void update(const std::vector<std::string>& changed, const service::Budget& budget) override {
    grammars_.update(changed, budget);
  }

  bool work_while_idle() override { return grammars_.work_while_idle(); }

  std::vector<service::Location> definitions(const Question& question) override {
    const Cursor cursor = cursor_of(question);
    std::vector<service::Location> found;
    for (const Definition& definition : cursor.project.analysis().definitions_at(cursor.path, cursor.offset))
      found.push_back(cursor.project.locate(definition.place));
    return found.empty() ? file_named_at(cursor) : found;
  }

  std::vector<service::Reference> references(const Question& question) override {
    return references_at(users_of_name(question).projects(), question);
  }

  std::vector<service::Reference> highlights(const Question& question) override {
    return references_at(grammars_.projects_for(question.path), question);
  }

  std::optional<service::Range> renamable(const Question& question) override {
    if (const auto range = renamable_at(project_of(question), question)) return range;
    // A module may use a name that only its importer declares.
    return renamable_at(*users_of_name(question).projects().front(), question);
  }

  std::vector<service::Edit> rename(const Question& question, const std::string& name) override {
    return rename_at(users_of_name(question).projects(), question, name);
  }

  std::optional<service::Hover> hover(const Question& question) override {
    const Cursor cursor = cursor_of(question);
    return hover_at(cursor, [&] { return grammars_.timings_of(cursor.project, question.budget); });
  }

  service::Completions completions(const Question& question) override {
    return is_table(question.path) ? service::Completions() : complete(cursor_of(question));
  }

  std::vector<service::Signature> signatures(const Question& question) override {
    return signatures_at(cursor_of(question));
  }

  std::vector<service::Symbol> outline(const Question& question) override {
    return outline_of(project_of(question), question.path);
  }

  /// A text with a syntax error is left as it is. Its diagnostics say why.
  std::optional<std::string> formatted(const Question& question) override {
    if (is_table(question.path)) return std::nullopt;
    return format_grammar(*editor_.read(question.path), question.path).text;
  }

 private:
  const Project& project_of(const Question& question) {
    return *grammars_.projects_for(question.path).front();
  }
  UsersOfName users_of_name(const Question& question) {
    return {editor_, grammars_.projects_for(question.path), question};
  }
  Cursor cursor_of(const Question& question) {
    return {project_of(question), question.path, question.offset};
  }

  service::Editor& editor_;
  OpenGrammars grammars_;
};

}  // namespace

std::unique_ptr<service::Service> make_grammar_service(service::Editor& editor, std::string stdlib_folder) {
  return std::make_unique<GrammarService>(editor, std::move(stdlib_folder));
}

}  // namespace agw::workbench::server
