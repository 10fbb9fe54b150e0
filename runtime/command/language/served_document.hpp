// One parse of a text, with the files that it loads. It answers what the `editor` declarations say of each
// phrase.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "runtime/command/language/language_parser.hpp"
#include "runtime/command/language/served_file.hpp"

namespace agw::detail::language {

/// By path. Null for a file that cannot be read.
using Texts = std::map<std::string, std::shared_ptr<const std::string>>;
using TextReader = std::function<std::shared_ptr<const std::string>(const std::string& path)>;

enum class Query { name, kind, target, hover, choices, format };

/// All its functions can throw LimitReached. A limit of the parse itself is one of its errors.
class ServedDocument {
 public:
  ServedDocument(std::shared_ptr<LanguageParser> parser, std::string path, TextReader reader, Kept kept,
                 const service::Budget& budget);
  ServedDocument(const ServedDocument&) = delete;

  /// The same document with other texts in the place of some. It must not outlive this one.
  std::unique_ptr<ServedDocument> with_texts(Texts texts, Kept kept, const service::Budget& budget);
  std::unique_ptr<ServedDocument> with_text(std::string own, Kept kept, const service::Budget& budget);

  const Tables& tables() const { return *parser_->language().tables; }
  Kept kept() const { return kept_; }
  /// For the syntax trees of loaded files, which are made when they are first needed.
  void spend(const service::Budget& budget) { budget_ = budget; }

  /// A path always gives what it gave first.
  std::shared_ptr<const std::string> read(const std::string& path);
  bool has_read(const std::string& path) const { return texts_.contains(path); }
  const Texts& texts() const { return texts_; }
  /// Whether the reader still gives all those texts.
  bool is_current() const;

  const std::vector<Error>& errors() const { return parsed_.outcome.errors; }
  /// Whether a report or a false condition points at this line, counted from 1.
  bool complains_of(const std::string& path, std::size_t line) const;
  void add_diagnostics(service::DiagnosticsByFile& shown) const;

  // The rest needs `Kept::trees`.

  /// The first is the document's own.
  std::size_t file_count() const;
  const ServedFile& file(std::size_t index = 0);

  /// Whether any symbol, or the node's, has such a declaration.
  bool is_asked(Query query) const;
  bool is_asked(const SyntaxNode& node, Query query) const;

  // Each gives nothing where the declaration has no value.

  /// In the parsed text. An empty span is no name.
  std::optional<service::Range> name_of(const Phrase& phrase);
  std::optional<Phrase> target_of(const Phrase& phrase);
  std::optional<std::vector<std::string>> choices_of(const Phrase& phrase);
  /// For a kind, a hover or a formatted text.
  std::optional<std::string> text_of(const Phrase& phrase, Query query);

 private:
  std::optional<Value> ask(const Phrase& phrase, Query query);
  std::optional<SyntaxTree> first_tree(const Outcome& outcome, const Input& input) const;
  std::string_view saved_text(const std::string& path) const;

  std::shared_ptr<LanguageParser> parser_;
  std::string path_;
  TextReader reader_;
  Kept kept_;
  service::Budget budget_;
  Texts texts_;
  ParsedText parsed_;
  std::map<std::size_t, ServedFile> files_;  ///< By their numbers in the tree evaluator.
};

}  // namespace agw::detail::language
