#include "runtime/command/language/served_file.hpp"

#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"
#include "runtime/syntax/store.hpp"

namespace agw::detail::language {
namespace {

/// A text that lacks its final line end may have been parsed with one.
std::string_view without_added_line_end(std::string_view saved, std::string_view parsed) {
  if (saved.ends_with('\n') || saved.ends_with('\r') || !parsed.ends_with('\n')) return parsed;
  return parsed.substr(0, parsed.size() - (parsed.ends_with("\r\n") ? 2 : 1));
}

}  // namespace

ParsedForm::ParsedForm(std::string_view saved, std::string_view parsed)
    : offsets_(saved, without_added_line_end(saved, parsed)) {}

ServedFile::ServedFile(std::string path, std::string_view saved, Input parsed, std::optional<SyntaxTree> tree,
                       Document* attributes)
    : ParsedForm(saved, parsed.view()),
      path_(std::move(path)),
      parsed_(std::move(parsed)),
      tree_(std::move(tree)),
      attributes_(tree_ ? attributes : nullptr) {
  if (attributes_ != nullptr) pair_phrases();
}

/// Both trees have the same visible phrases, and the attributed one has them in postorder. An ambiguous file
/// that `load` has read may have been given another tree there, and is then left without attributes.
void ServedFile::pair_phrases() {
  const SyntaxNode root = tree().root();
  phrases_.resize(root.store().nodes().size());
  positions_.resize(attributes_->tree.phrases.size());
  std::uint32_t next = 0;
  bool agree = true;
  const auto pair_with_next = [&](const SyntaxNode& node) {
    tick();
    if (node.is_token() || node.is_error() || !agree) return;
    while (next < positions_.size() && !attributes_->is_visible(next)) ++next;
    agree = next < positions_.size() &&
            root.store().tables().symbols[attributes_->symbol_of(next)].name == node.symbol();
    if (!agree) return;
    phrases_[node.position()] = next;
    positions_[next++] = node.position();
  };
  root.visit([](const SyntaxNode&) {}, pair_with_next);
  if (!agree) attributes_ = nullptr;
}

TreeNode ServedFile::attributed(const SyntaxNode& phrase) const {
  return {attributes_, phrases_[phrase.position()]};
}

SyntaxNode ServedFile::node_of(std::uint32_t attributed_phrase) const {
  return {tree().root().store(), positions_[attributed_phrase]};
}

}  // namespace agw::detail::language
