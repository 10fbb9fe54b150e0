#include "runtime/command/language/mentions.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/language/words.hpp"

namespace agw::detail::language {
namespace {

using service::Range;

struct OwnTokens {
  std::vector<SyntaxNode> tokens;  ///< Those with text.
  bool has_inner_reference = false;
};

OwnTokens own_tokens(const ServedDocument& document, const SyntaxNode& reference) {
  OwnTokens own;
  for (std::vector pending{reference}; !pending.empty();) {
    tick();
    const SyntaxNode node = pending.back();
    pending.pop_back();
    if (node.is_token()) {
      if (!node.text().empty()) own.tokens.push_back(node);
    } else if (node != reference && document.is_asked(node, Query::target)) {
      own.has_inner_reference = true;
    } else if (!node.is_error()) {
      const std::vector<SyntaxNode> children = node.children().to_vector();
      pending.insert(pending.end(), children.rbegin(), children.rend());
    }
  }
  return own;
}

/// Whether the token at `index` is the `a` of `a.b`, `a::b` or `a/b`.
bool qualifies(std::span<const SyntaxNode> tokens, std::size_t index) {
  return index + 2 < tokens.size() && tokens[index].symbol() == tokens[index + 2].symbol() &&
         tokens[index + 1].text().find_first_not_of(".:/") == std::string_view::npos;
}

/// Where the name stands as a whole word within a token, as in `$name` or `"name"`. Case does not matter.
std::optional<Range> name_within(const SyntaxNode& token, std::string_view name) {
  const std::string_view text = token.text();
  const auto alike = [](unsigned char left, unsigned char right) {
    return std::tolower(left) == std::tolower(right);
  };
  for (std::size_t begin = 0; begin + name.size() <= text.size(); ++begin) {
    tick();
    const std::size_t end = begin + name.size();
    if (std::ranges::equal(text.substr(begin, name.size()), name, alike) &&
        word_around(text, begin).begin == begin && word_around(text, end).end == end)
      return Range{token.offset() + begin, token.offset() + end};
  }
  return std::nullopt;
}

/// The number of the token at which the name begins, and its range. A name may be several tokens long.
std::optional<std::pair<std::size_t, Range>> find_name(const ServedFile& file,
                                                       std::span<const SyntaxNode> tokens,
                                                       std::string_view name) {
  std::optional<std::pair<std::size_t, Range>> found;
  // In a qualified name such as `a.a`, the last match is the name, and the earlier ones qualify it.
  for (std::size_t index = 0; index < tokens.size(); index += found ? 2 : 1) {
    const Range range{tokens[index].offset(), tokens[index].offset() + name.size()};
    if (std::ranges::binary_search(tokens, range.end, {}, &SyntaxNode::end_offset) &&
        file.text_at(range) == name)
      found = {index, range};
    if (found && !qualifies(tokens, index)) break;
  }
  for (std::size_t index = 0; index < tokens.size() && !found; ++index) {
    if (const std::optional<Range> range = name_within(tokens[index], name)) found = {index, *range};
  }
  return found;
}

std::optional<Phrase> enclosing_definition(ServedDocument& document, const Phrase& inner) {
  for (std::optional node = inner.node.parent(); node; node = node->parent()) {
    tick();
    if (document.name_of({inner.file, *node})) return Phrase{inner.file, *node};
  }
  return std::nullopt;
}

std::string_view name_text(ServedDocument& document, const Phrase& definition) {
  return definition.file->text_at(document.name_of(definition).value_or(Range()));
}

/// In `Outer.Inner`, the first name mentions the definition around that of the second, if it is so called.
void add_uses(ServedDocument& document, const Phrase& reference, Phrase target,
              std::vector<Mention>& mentions) {
  const auto [tokens, has_inner_reference] = own_tokens(document, reference.node);
  const std::string_view name = name_text(document, target);
  const auto found = name.empty() ? std::nullopt : find_name(*reference.file, tokens, name);
  if (!found) {
    const Range whole = range_of(reference.node);
    if (!has_inner_reference && !tokens.empty())
      mentions.push_back({Mention::Role::alias, reference, whole, whole, target});
    return;
  }

  const auto [index, range] = *found;
  std::size_t first = index;
  while (first >= 2 && qualifies(tokens, first - 2)) first -= 2;
  const std::size_t begin = first == index ? range.begin : tokens[first].offset();
  mentions.push_back({Mention::Role::use, reference, range, {begin, range.end}, target});
  for (std::size_t qualifier = index; qualifier > first;) {
    const SyntaxNode& token = tokens[qualifier -= 2];
    const std::optional<Phrase> outer = enclosing_definition(document, target);
    if (!outer || name_text(document, *outer) != token.text()) return;
    target = *outer;
    mentions.push_back({Mention::Role::use, reference, range_of(token), range_of(token), target});
  }
}

void add_mentions(ServedDocument& document, const Phrase& phrase, std::vector<Mention>& mentions) {
  tick();
  if (const std::optional<Phrase> target = document.target_of(phrase); target && target->node != phrase.node)
    add_uses(document, phrase, *target, mentions);
  if (const std::optional<Range> name = document.name_of(phrase))
    mentions.push_back({Mention::Role::definition, phrase, *name, *name, phrase});
}

}  // namespace

std::vector<Mention> all_mentions(ServedDocument& document) {
  std::vector<Mention> mentions;
  // A question can load a further file.
  for (std::size_t index = 0; index < document.file_count(); ++index) {
    const ServedFile& file = document.file(index);
    if (!file.has_tree()) continue;
    for (const SyntaxNode node : file.tree().root().preorder())
      add_mentions(document, {&file, node}, mentions);
  }
  return mentions;
}

std::optional<Mention> mention_at(ServedDocument& document, std::size_t offset) {
  const ServedFile& file = document.file();
  offset = file.to_parsed(offset);
  for (std::optional node = token_at(file.tree(), offset); node; node = node->parent()) {
    std::vector<Mention> mentions;
    add_mentions(document, {&file, *node}, mentions);
    for (Range Mention::*range : {&Mention::range, &Mention::qualified}) {
      for (const Mention& mention : mentions) {
        if (touches(mention.*range, offset)) return mention;
      }
    }
  }
  return std::nullopt;
}

service::Location location_of_definition(ServedDocument& document, const Phrase& definition) {
  const std::size_t start = definition.node.offset();
  return definition.file->location_of(document.name_of(definition).value_or(Range{start, start}));
}

std::optional<service::Hover> hover_at(ServedDocument& document, std::size_t offset) {
  const ServedFile& file = document.file();
  const std::optional<Mention> mention = mention_at(document, offset);
  const std::optional<SyntaxNode> token = token_at(file.tree(), file.to_parsed(offset));
  for (std::optional node = token; node; node = node->parent()) {
    const Phrase phrase{&file, *node};
    const bool is_mentioned = mention && mention->phrase.node == *node;
    // A definition speaks for its name and its own tokens, and not for all of its body.
    if (!is_mentioned && token->parent() != node && document.name_of(phrase)) continue;
    // The phrase's own hover is not about a qualifier in it, nor about a use beside the name that it defines.
    const std::optional<Phrase> target = document.target_of(phrase);
    const bool is_about_other =
        is_mentioned && mention->role == Mention::Role::use &&
        (document.name_of(phrase) || !target || target->node != mention->definition.node);
    std::optional<std::string> markdown =
        is_about_other ? std::nullopt : document.text_of(phrase, Query::hover);
    if (!markdown && is_mentioned) markdown = document.text_of(mention->definition, Query::hover);
    if (markdown && !markdown->empty())
      return {{file.to_saved(is_mentioned ? mention->qualified : range_of(*node)), std::move(*markdown)}};
  }
  return std::nullopt;
}

}  // namespace agw::detail::language
