#include "runtime/command/language/structure.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/language/words.hpp"

namespace agw::detail::language {
namespace {

using service::Range;

/// A phrase that begins or ends with a token of its own is a construct, where one that does neither is a mere
/// list. The root must do both, or the first line would fold the whole file.
bool is_foldable(const SyntaxNode& phrase) {
  std::optional<bool> begins;
  bool ends = false;
  for (const SyntaxNode child : phrase.children()) {
    if (!child.is_token() && (child.is_error() || child.text().empty())) continue;
    ends = child.is_token();
    begins = begins.value_or(ends);
  }
  return phrase.position() == 0 ? begins.value_or(false) && ends : begins.value_or(false) || ends;
}

/// Whether the phrase is a round of a list that is written with left recursion, and so holds the earlier
/// rounds.
bool continues_list(const SyntaxNode& phrase) {
  const SyntaxNodes children = phrase.children();
  return !children.empty() && (*children.begin()).symbol() == phrase.symbol();
}

bool starts_line(std::string_view text, std::size_t offset) {
  const std::size_t last = text.substr(0, offset).find_last_not_of(" \t");
  return last == text.npos || text[last] == '\n';
}

/// Comments on consecutive lines of their own fold as one.
std::vector<Range> comment_blocks(const SyntaxTree& tree) {
  const std::string_view text = tree.text();
  std::vector<Range> blocks;
  for (const Comment& comment : tree.comments()) {
    const Range range{comment.offset, comment.offset + comment.text.find_last_not_of("\r\n") + 1};
    const std::size_t earlier_end = blocks.empty() ? 0 : blocks.back().end;
    const std::string_view gap = text.substr(earlier_end, range.begin - earlier_end);
    if (!blocks.empty() && gap.find_first_not_of(" \t\r\n") == gap.npos &&
        std::ranges::count(gap, '\n') == 1 && starts_line(text, blocks.back().begin)) {
      blocks.back().end = range.end;
    } else {
      blocks.push_back(range);
    }
  }
  return blocks;
}

}  // namespace

std::vector<service::Fold> find_folds(const ServedFile& file) {
  std::vector<service::Fold> folds;
  for (const SyntaxNode node : file.tree().root().preorder()) {
    tick();
    if (node.is_token() || node.is_error() || continues_list(node) || !is_foldable(node)) continue;
    if (node.line() != node.end_line()) folds.push_back({file.to_saved(range_of(node))});
  }
  for (const Range block : comment_blocks(file.tree())) folds.push_back({file.to_saved(block), true});
  return folds;
}

std::vector<Range> find_selections(const ServedFile& file, std::size_t offset) {
  const SyntaxTree& tree = file.tree();
  offset = file.to_parsed(offset);
  std::vector<Range> ranges;
  const std::optional<SyntaxNode> token = token_at(tree, offset);
  for (const Comment& comment : token ? std::vector<Comment>() : tree.comments()) {
    const Range range{comment.offset, comment.end_offset()};
    if (ranges.empty() && touches(range, offset)) ranges.push_back(range);
  }
  for (std::optional node = token.value_or(tree.node_at(offset)); node; node = node->parent()) {
    // The earlier rounds of a list would be one step each, and are no unit to a reader.
    const std::optional<SyntaxNode> parent = node->parent();
    const bool is_earlier_round = parent && continues_list(*parent) && *parent->children().begin() == *node &&
                                  std::ranges::none_of(parent->children(), &SyntaxNode::is_token);
    if (!is_earlier_round && touches(range_of(*node), offset)) ranges.push_back(range_of(*node));
  }
  ranges.push_back({0, tree.text().size()});
  for (Range& range : ranges) range = file.to_saved(range);
  return ranges;
}

std::vector<service::Symbol> find_outline(ServedDocument& document) {
  const ServedFile& file = document.file();
  std::vector<service::Symbol> symbols;
  for (const SyntaxNode node : file.tree().root().preorder()) {
    tick();
    const std::optional<Range> name = document.name_of({&file, node});
    if (!name) continue;
    const Range whole = continues_list(node) ? *name : range_of(node);
    const std::string kind = document.text_of({&file, node}, Query::kind).value_or("");
    symbols.push_back(
        {.name = std::string(file.text_at(*name)),
         .kind = service::symbol_kind_named(kind).value_or(service::SymbolKind::variable),
         .name_range = file.to_saved(*name),
         .extent = file.to_saved({std::min(whole.begin, name->begin), std::max(whole.end, name->end)})});
  }
  return symbols;
}

}  // namespace agw::detail::language
