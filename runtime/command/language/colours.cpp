// Gives each token the style of its terminal, or of a phrase around it.
#include <map>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/language/structure.hpp"
#include "runtime/command/language/words.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail::language {
namespace {

using service::ColourKind;

/// A phrase that has an `editor style`.
struct StyledPhrase {
  SyntaxNode node;
  ColourKind kind;
  service::Range range;  ///< Its name if it defines one, and otherwise all of it.
  bool declares = false;
};

/// A phrase overrules the terminal of its only token, and of the names in it. Other tokens keep what they
/// have.
bool takes_style(const StyledPhrase& phrase, const SyntaxNode& token, bool has_own) {
  if (!phrase.range.contains(range_of(token))) return false;
  const std::string_view text = token.text();
  const bool is_name = !is_literal(token) && has_letter(text.substr(0, word_around(text, 0).end));
  return !has_own || is_name || phrase.range == range_of(token);
}

}  // namespace

std::vector<service::Colour> find_colours(ServedDocument& document) {
  std::map<std::string_view, ColourKind> styles;
  for (const SymbolStyle& declared : document.tables().syntax.styles) {
    if (const auto kind = service::colour_kind_named(declared.style)) styles.emplace(declared.symbol, *kind);
  }
  const auto style_of = [&](const SyntaxNode& node) -> std::optional<ColourKind> {
    if (const auto found = styles.find(node.symbol()); found != styles.end()) return found->second;
    if (node.is_token() && is_literal(node) && has_letter(node.text())) return ColourKind::keyword;
    return std::nullopt;
  };

  const ServedFile& file = document.file();
  std::vector<service::Colour> colours;
  std::vector<StyledPhrase> around;
  for (const SyntaxNode node : file.tree().root().preorder()) {
    tick();
    while (!around.empty() && !around.back().node.contains(node)) around.pop_back();
    const std::optional<ColourKind> own = style_of(node);
    if (!node.is_token()) {
      if (!own) continue;
      const bool defines = document.is_asked(node, Query::name);
      const auto range = defines ? document.name_of({&file, node}) : range_of(node);
      if (range) around.push_back({node, *own, *range, defines});
    } else if (!around.empty() && !node.text().empty() && takes_style(around.back(), node, own.has_value())) {
      colours.push_back({file.to_saved(range_of(node)), around.back().kind, around.back().declares});
    } else if (own && !node.text().empty()) {
      colours.push_back({file.to_saved(range_of(node)), *own});
    }
  }
  for (const Comment& comment : file.tree().comments())
    colours.push_back({file.to_saved({comment.offset, comment.end_offset()}), ColourKind::comment});
  return colours;
}

}  // namespace agw::detail::language
