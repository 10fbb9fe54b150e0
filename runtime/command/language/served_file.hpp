// One text as the editor has it, with its syntax tree and the way from that to the tree's attributes.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "agw/syntax_tree.hpp"
#include "runtime/command/service/answers.hpp"
#include "runtime/command/service/plain_offsets.hpp"

namespace agw::detail {
class Document;
struct TreeNode;
}  // namespace agw::detail

namespace agw::detail::language {

/// Converts places in the form of a text that was parsed, which may have other line ends and accents.
class ParsedForm {
 public:
  ParsedForm(std::string_view saved, std::string_view parsed);

  std::size_t to_parsed(std::size_t saved) const { return offsets_.to_plain(saved); }
  service::Range to_saved(service::Range parsed) const {
    return {offsets_.to_saved(parsed.begin), offsets_.to_saved(parsed.end)};
  }

 private:
  service::PlainOffsets offsets_;
};

class ServedFile : public ParsedForm {
 public:
  /// `attributes` has the same tree, or is null. There is no tree after a limit.
  ServedFile(std::string path, std::string_view saved, Input parsed, std::optional<SyntaxTree> tree,
             Document* attributes);

  const std::string& path() const { return path_; }
  bool has_tree() const { return tree_.has_value(); }
  const SyntaxTree& tree() const { return tree_.value(); }

  // These ranges are in the parsed text.
  std::string_view text_at(service::Range range) const { return parsed_.view(range.begin, range.end); }
  service::Location location_of(service::Range range) const { return {path_, to_saved(range)}; }

  const Document* attributes() const { return attributes_; }
  /// For a phrase of the grammar, if there are attributes.
  TreeNode attributed(const SyntaxNode& phrase) const;
  SyntaxNode node_of(std::uint32_t attributed_phrase) const;

 private:
  void pair_phrases();

  std::string path_;
  Input parsed_;
  std::optional<SyntaxTree> tree_;
  Document* attributes_;
  std::vector<std::uint32_t> phrases_;    ///< For each position in the syntax tree.
  std::vector<std::uint32_t> positions_;  ///< For each phrase of `attributes_`.
};

/// A node that knows its file.
struct Phrase {
  const ServedFile* file = nullptr;
  SyntaxNode node;
};

}  // namespace agw::detail::language
