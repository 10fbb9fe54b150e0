#include "runtime/command/language/served_document.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "agw/detail/value/iterators.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"
#include "runtime/parse/error_kind.hpp"
#include "runtime/syntax/store.hpp"

namespace agw::detail::language {
namespace {

std::string_view spelling_of(Query query) {
  constexpr std::array<std::string_view, 6> names{"name", "kind", "target", "hover", "choices", "format"};
  return names.at(static_cast<std::size_t>(query));
}

bool declares(const LateSymbol& symbol, Query query) {
  return std::ranges::count(symbol.queries, spelling_of(query), &QueryEquation::name) > 0;
}

service::Diagnostic diagnostic_of(const Error& error, const ParsedForm& form) {
  using Severity = service::Diagnostic::Severity;
  // The note of a condition points into the grammar, which the author of a text need not know.
  const bool shows_note = !error.note.empty() && error.kind <= ErrorKind::syntax;
  return {.range = form.to_saved({error.offset, error.end_offset}),
          .severity = error.is_warning ? Severity::warning : Severity::error,
          .code = std::string(kind_name(error.kind)),
          .message = shows_note ? error.message + '\n' + error.note : error.message};
}

}  // namespace

ServedDocument::ServedDocument(std::shared_ptr<LanguageParser> parser, std::string path, TextReader reader,
                               Kept kept, const service::Budget& budget)
    : parser_(std::move(parser)),
      path_(std::move(path)),
      reader_(std::move(reader)),
      kept_(kept),
      budget_(budget) {
  const std::shared_ptr<const std::string> own = read(path_);
  parsed_ =
      parser_->parse(path_, own ? Input(own) : Input(), kept, budget, [this](const std::string& loaded) {
        const std::shared_ptr<const std::string> text = read(loaded);
        return text ? std::optional(*text) : std::nullopt;
      });
}

std::unique_ptr<ServedDocument> ServedDocument::with_texts(Texts texts, Kept kept,
                                                           const service::Budget& budget) {
  TextReader reader = [this, texts = std::move(texts)](const std::string& path) {
    const auto other = texts.find(path);
    return other != texts.end() ? other->second : read(path);
  };
  return std::make_unique<ServedDocument>(parser_, path_, std::move(reader), kept, budget);
}

std::unique_ptr<ServedDocument> ServedDocument::with_text(std::string own, Kept kept,
                                                          const service::Budget& budget) {
  return with_texts({{path_, std::make_shared<const std::string>(std::move(own))}}, kept, budget);
}

std::shared_ptr<const std::string> ServedDocument::read(const std::string& path) {
  if (!has_read(path)) texts_.emplace(path, reader_(path));
  return texts_.at(path);
}

std::string_view ServedDocument::saved_text(const std::string& path) const {
  const auto known = texts_.find(path);
  return known != texts_.end() && known->second ? *known->second : std::string_view();
}

bool ServedDocument::is_current() const {
  return std::ranges::all_of(texts_, [&](const auto& known) {
    const std::shared_ptr<const std::string> now = reader_(known.first);
    return now == known.second || (now && known.second && *now == *known.second);
  });
}

bool ServedDocument::complains_of(const std::string& path, std::size_t line) const {
  const auto is_there = [&](const Error& error) {
    return error.kind > ErrorKind::syntax && error.line == line &&
           (error.file ? error.file->name : path_) == path;
  };
  return std::ranges::any_of(errors(), is_there) || std::ranges::any_of(parsed_.outcome.warnings, is_there);
}

void ServedDocument::add_diagnostics(service::DiagnosticsByFile& shown) const {
  std::map<const LoadedFile*, ParsedForm> forms;
  for (const std::vector<Error>* errors : {&parsed_.outcome.errors, &parsed_.outcome.warnings}) {
    for (const Error& error : *errors) {
      const std::string& path = error.file ? error.file->name : path_;
      const std::string_view parsed = error.file ? error.file->text : parsed_.input.view();
      const ParsedForm& form = forms.try_emplace(error.file.get(), saved_text(path), parsed).first->second;
      shown[path].push_back(diagnostic_of(error, form));
    }
  }
}

std::optional<SyntaxTree> ServedDocument::first_tree(const Outcome& outcome, const Input& input) const {
  const SyntaxTrees trees(outcome.forest, parser_->language().tables, input);
  const SyntaxTrees::Iterator first = trees.begin();
  return first == trees.end() ? std::nullopt : std::optional(*first);
}

std::size_t ServedDocument::file_count() const {
  return parsed_.outcome.nodes ? parsed_.outcome.nodes->documents().size() : 1;
}

const ServedFile& ServedDocument::file(std::size_t index) {
  if (const auto known = files_.find(index); known != files_.end()) return known->second;
  Document* attributes = parsed_.outcome.nodes ? parsed_.outcome.nodes->documents().at(index).get() : nullptr;
  const bool is_own = index == 0 || attributes == nullptr;
  const std::string& path = is_own ? path_ : attributes->file->name;
  const Input& input = is_own ? parsed_.input : attributes->input;
  std::optional<SyntaxTree> tree;
  if (is_own) {
    tree = first_tree(parsed_.outcome, input);
  } else if (!attributes->is_discarded) {
    const Outcome outcome = parser_->parse_loaded(input, budget_);
    if (!outcome.errors.empty() && outcome.errors.back().kind == ErrorKind::limit)
      throw LimitReached{outcome.errors.back().message};
    tree = first_tree(outcome, input);
  }
  return files_.try_emplace(index, path, saved_text(path), input, std::move(tree), attributes).first->second;
}

bool ServedDocument::is_asked(Query query) const {
  return std::ranges::any_of(tables().late.symbols,
                             [&](const LateSymbol& symbol) { return declares(symbol, query); });
}

bool ServedDocument::is_asked(const SyntaxNode& node, Query query) const {
  const RuleId rule = node.store().rule_of(node.position());
  return rule && !tables().late.symbols.empty() &&
         declares(tables().late.symbols[tables().rules[rule].left], query);
}

std::optional<Value> ServedDocument::ask(const Phrase& phrase, Query query) {
  if (phrase.file->attributes() == nullptr || !is_asked(phrase.node, query)) return std::nullopt;
  const ValueLimitScope scope(parser_->limits());
  return parsed_.outcome.nodes->query(phrase.file->attributed(phrase.node), spelling_of(query));
}

std::optional<service::Range> ServedDocument::name_of(const Phrase& phrase) {
  const std::optional<Value> span = ask(phrase, Query::name);
  if (!span || !span->member(0).is_small_integer() || !span->member(1).is_small_integer())
    return std::nullopt;
  // The span is the grammar's own value, so it may lie outside the text or cut a character.
  const std::string_view text = phrase.file->tree().text();
  const std::int64_t begin = span->member(0).small_integer();
  const std::int64_t end = span->member(1).small_integer();
  if (begin < 0 || end <= begin || end > std::ssize(text)) return std::nullopt;
  const service::Range range{static_cast<std::size_t>(begin), static_cast<std::size_t>(end)};
  const bool cuts_character = is_continuation_byte(text[range.begin]) ||
                              (range.end < text.size() && is_continuation_byte(text[range.end]));
  return cuts_character ? std::nullopt : std::optional(range);
}

std::optional<Phrase> ServedDocument::target_of(const Phrase& phrase) {
  const std::optional<Value> target = ask(phrase, Query::target);
  if (!target || target->member_count() == 0) return std::nullopt;
  const TreeNode node = parsed_.outcome.nodes->node_in(target->member(0));
  const ServedFile& holder = file(Document::document_of(target->member(0)));
  if (holder.attributes() == nullptr) return std::nullopt;
  return Phrase{&holder, holder.node_of(node.phrase)};
}

std::optional<std::vector<std::string>> ServedDocument::choices_of(const Phrase& phrase) {
  const std::optional<Value> list = ask(phrase, Query::choices);
  if (!list) return std::nullopt;
  std::vector<std::string> names;
  for (const Value& name : ListElements(*list)) names.push_back(to_std_string(name));
  return names;
}

std::optional<std::string> ServedDocument::text_of(const Phrase& phrase, Query query) {
  const std::optional<Value> text = ask(phrase, query);
  if (!text || query != Query::hover) return text ? std::optional(to_std_string(*text)) : std::nullopt;
  return text->member_count() == 0 ? std::nullopt : std::optional(to_std_string(text->member(0)));
}

}  // namespace agw::detail::language
