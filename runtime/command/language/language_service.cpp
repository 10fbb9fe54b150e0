#include "runtime/command/language/language_service.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/language/closed_users.hpp"
#include "runtime/command/language/completion.hpp"
#include "runtime/command/language/mentions.hpp"
#include "runtime/command/language/rename.hpp"
#include "runtime/command/language/structure.hpp"

namespace agw::detail::language {
namespace {

using service::Budget;
using service::Question;

class LanguageService final : public service::Service {
 public:
  LanguageService(service::Editor& editor, std::string name, LanguageLoader load, EngineOptions options)
      : editor_(editor), name_(std::move(name)), load_(std::move(load)), options_(std::move(options)) {}

  /// All of it, since a grammar may gain `editor` declarations when it is read again.
  service::Offers offers() const override {
    return {.name = name_,
            .navigation = true,
            .hover = true,
            .completion = true,
            .outline = true,
            .colours = true,
            .folds = true,
            .selections = true,
            .formatting = true,
            .completion_triggers = {"."}};
  }

  void update(const std::vector<std::string>& changed, const Budget& budget) override {
    const auto is_of_grammar = [&](const std::string& path) {
      return std::ranges::count(grammar_.files, path) > 0;
    };
    if (!has_loaded_ || std::ranges::any_of(changed, is_of_grammar)) reload();

    std::vector<std::string> open = parser_ ? editor_.open_paths() : std::vector<std::string>();
    std::erase_if(open, is_of_grammar);
    std::erase_if(documents_, [&](const auto& document) {
      return std::ranges::count(open, document.first) == 0 || !document.second->is_current();
    });
    service::DiagnosticsByFile shown = grammar_.diagnostics;
    for (const std::string& path : open) document_of(path, Kept::errors, budget).add_diagnostics(shown);
    watch();
    editor_.show(std::move(shown));
  }

  std::vector<service::Location> definitions(const Question& question) override {
    return answer(question, [&](ServedDocument& document) {
      const std::optional<Mention> mention = mention_at(document, question.offset);
      return mention ? std::vector{location_of_definition(document, mention->definition)}
                     : std::vector<service::Location>();
    });
  }

  std::vector<service::Reference> references(const Question& question) override {
    const std::vector<service::Location> defined = definitions(question);
    if (defined.empty()) return {};
    return answer(question, [&](ServedDocument&) {
      Closed closed;
      return find_references(all_documents(question, defined.front(), closed), defined.front());
    });
  }

  std::vector<service::Reference> highlights(const Question& question) override {
    const std::vector<service::Location> defined = definitions(question);
    if (defined.empty()) return {};
    return answer(question, [&](ServedDocument&) {
      return find_references(open_documents(question), defined.front());
    });
  }

  std::optional<service::Range> renamable(const Question& question) override {
    return answer(question, [&](ServedDocument& document) -> std::optional<service::Range> {
      const std::optional<Mention> mention = mention_at(document, question.offset);
      if (!mention || mention->role == Mention::Role::alias) return std::nullopt;
      const service::Range range = mention->location().range;
      return range.contains({question.offset, question.offset}) ? std::optional(range) : std::nullopt;
    });
  }

  std::vector<service::Edit> rename(const Question& question, const std::string& name) override {
    if (!renamable(question)) throw service::Refusal("there is no name here that can be changed");
    const service::Location defined = definitions(question).at(0);
    return answer(question, [&](ServedDocument&) {
      Closed closed;
      return find_renaming(all_documents(question, defined, closed), defined, name, question.budget);
    });
  }

  std::optional<service::Hover> hover(const Question& question) override {
    return answer(question, [&](ServedDocument& document) { return hover_at(document, question.offset); });
  }
  service::Completions completions(const Question& question) override {
    service::Completions found = answer(question, [&](ServedDocument& document) {
      return find_completions(document, question.offset, question.budget);
    });
    if (found.items.empty()) found.replaced = {question.offset, question.offset};
    return found;
  }
  std::vector<service::Symbol> outline(const Question& question) override {
    return answer(question, find_outline);
  }
  std::vector<service::Colour> colours(const Question& question) override {
    return answer(question, find_colours);
  }
  std::vector<service::Fold> folds(const Question& question) override {
    return answer(question, [](ServedDocument& document) { return find_folds(document.file()); });
  }
  std::vector<service::Range> selections(const Question& question) override {
    return answer(question, [&](ServedDocument& document) {
      return find_selections(document.file(), question.offset);
    });
  }

  /// The equations do not see what a repair has deleted, so formatting a mended text would lose that.
  std::optional<std::string> formatted(const Question& question) override {
    return answer(question, [](ServedDocument& document) -> std::optional<std::string> {
      const auto is_mended = [](const Error& error) {
        return !error.file && error.kind <= ErrorKind::syntax;
      };
      if (std::ranges::any_of(document.errors(), is_mended)) return std::nullopt;
      return document.text_of({&document.file(), document.file().tree().root()}, Query::format);
    });
  }

 private:
  /// The files that are parsed for one request alone.
  using Closed = std::vector<std::unique_ptr<ServedDocument>>;

  void reload() {
    grammar_ = load_();
    has_loaded_ = true;
    try {
      if (grammar_.language.tables) {
        parser_ = std::make_shared<LanguageParser>(grammar_.language, options_);
        documents_.clear();
      }
    } catch (const CommandError& error) {
      grammar_.fault = error.what();
    }
    if (!grammar_.fault.empty())
      editor_.tell(grammar_.fault + (parser_ ? "; the earlier grammar still serves" : ""));
  }

  void watch() {
    std::set<std::string> paths(grammar_.files.begin(), grammar_.files.end());
    for (const auto& [path, document] : documents_) {
      for (const auto& [read, text] : document->texts()) paths.insert(read);
    }
    if (paths != watched_) editor_.watch({paths.begin(), paths.end()});
    watched_ = std::move(paths);
  }

  std::unique_ptr<ServedDocument> parse(const std::string& path, Kept kept, const Budget& budget) {
    const TextReader reader = [this](const std::string& file) { return editor_.read(file); };
    auto parsed = std::make_unique<ServedDocument>(parser_, path, reader, kept, budget);
    if (budget.stop.stop_requested()) throw LimitReached{"the parse was cancelled"};
    return parsed;
  }

  /// One that is not open is kept until the next update.
  ServedDocument& document_of(const std::string& path, Kept kept, const Budget& budget) {
    auto known = documents_.find(path);
    if (known == documents_.end() || known->second->kept() < kept)
      known = documents_.insert_or_assign(path, parse(path, kept, budget)).first;
    known->second->spend(budget);
    return *known->second;
  }

  /// Those with a tree. The one in question comes first.
  std::vector<ServedDocument*> open_documents(const Question& question) {
    std::vector all{&document_of(question.path, Kept::trees, question.budget)};
    for (const std::string& path : editor_.open_paths()) {
      if (path == question.path || !documents_.contains(path)) continue;
      ServedDocument& document = document_of(path, Kept::trees, question.budget);
      if (document.file().has_tree()) all.push_back(&document);
    }
    return all;
  }

  /// With the files of the workspace that may use the definition. `closed` keeps those alive.
  std::vector<ServedDocument*> all_documents(const Question& question, const service::Location& definition,
                                             Closed& closed) {
    std::vector<ServedDocument*> all = open_documents(question);
    if (!parser_->language().tables->late.loaded) return all;
    for (const std::string& path : closed_users(editor_, question.path, definition)) {
      tick(editor_.read(path)->size());
      ServedDocument& document = *closed.emplace_back(parse(path, Kept::trees, question.budget));
      if (document.file().has_tree()) all.push_back(&document);
    }
    return all;
  }

  /// The answer is empty where there is no grammar, or a limit has left no tree.
  template <class Find>
  auto answer(const Question& question, Find find) -> decltype(find(std::declval<ServedDocument&>())) {
    if (!parser_) return {};
    const auto known = documents_.find(question.path);
    const bool is_hopeless = known != documents_.end() && !known->second->errors().empty() &&
                             known->second->errors().back().kind == ErrorKind::limit;
    if (is_hopeless) return {};
    try {
      ServedDocument& document = document_of(question.path, Kept::trees, question.budget);
      if (!document.file().has_tree()) return {};
      auto found = find(document);
      // An `editor` declaration may have loaded a further file.
      watch();
      return found;
    } catch (const LimitReached&) {
      // The document would load further files under the budget that has just been cancelled.
      if (question.budget.stop.stop_requested()) documents_.erase(question.path);
      throw;
    }
  }

  service::Editor& editor_;
  std::string name_;
  LanguageLoader load_;
  EngineOptions options_;

  bool has_loaded_ = false;
  LoadedLanguage grammar_;
  std::shared_ptr<LanguageParser> parser_;  ///< Of the last sound grammar.
  std::map<std::string, std::unique_ptr<ServedDocument>> documents_;
  std::set<std::string> watched_;
};

}  // namespace

std::unique_ptr<service::Service> make_language_service(service::Editor& editor, std::string name,
                                                        LanguageLoader load, EngineOptions options) {
  return std::make_unique<LanguageService>(editor, std::move(name), std::move(load), std::move(options));
}

}  // namespace agw::detail::language
