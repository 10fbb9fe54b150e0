#include "runtime/command/language/rename.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "runtime/command/language/mentions.hpp"

namespace agw::detail::language {
namespace {

/// By path, and then by place.
using Roles = std::map<std::string, std::map<service::Range, Mention::Role>>;

Roles mentions_of(std::span<ServedDocument* const> documents, const service::Location& definition) {
  Roles roles;
  for (ServedDocument* document : documents) {
    for (const Mention& mention : all_mentions(*document)) {
      if (location_of_definition(*document, mention.definition) != definition) continue;
      const service::Location place = mention.location();
      roles[place.path].emplace(place.range, mention.role);
    }
  }
  return roles;
}

std::ptrdiff_t count_syntax_errors(const ServedDocument& document) {
  return std::ranges::count_if(document.errors(),
                               [](const Error& error) { return error.kind <= ErrorKind::syntax; });
}

/// A new name of the same kind of token leaves every node at its position in the tree.
auto link_of(const Mention& mention) {
  return std::tuple(std::string_view(mention.phrase.file->path()), mention.phrase.node.position(),
                    std::string_view(mention.definition.file->path()), mention.definition.node.position());
}

void check_renaming(ServedDocument& before, ServedDocument& after, const std::string& name) {
  const auto count_tokens = [](const ServedFile& file) {
    return file.has_tree() ? std::ranges::distance(file.tree().root().tokens()) : 0;
  };
  if (count_syntax_errors(after) > count_syntax_errors(before) ||
      count_tokens(after.file()) != count_tokens(before.file()))
    throw service::Refusal(fmt::format("`{}` cannot be a name here", name));

  const std::vector<Mention> were = all_mentions(before);
  std::vector<Mention> are = all_mentions(after);
  // A reference that led nowhere, and was marked for it, may gain a meaning.
  std::set<std::pair<std::string_view, std::uint32_t>> linked;
  for (const Mention& old : were) linked.emplace(old.phrase.file->path(), old.phrase.node.position());
  std::erase_if(are, [&](const Mention& mention) {
    const auto& [file, node] = mention.phrase;
    return !linked.contains({file->path(), node.position()}) &&
           before.complains_of(file->path(), node.line());
  });
  const auto [was, is] = std::ranges::mismatch(were, are, {}, link_of, link_of);
  if (was == were.end() && is == are.end()) return;
  const bool is_new = was == were.end() || (is != are.end() && link_of(*is) < link_of(*was));
  const Phrase& changed = (is_new ? is : was)->phrase;
  throw service::Refusal(fmt::format("the name `{}` would change what line {} of {} refers to", name,
                                     changed.node.line(), changed.file->path()));
}

}  // namespace

std::vector<service::Reference> find_references(std::span<ServedDocument* const> documents,
                                                const service::Location& definition) {
  std::vector<service::Reference> references;
  for (const auto& [path, roles] : mentions_of(documents, definition)) {
    for (const auto& [range, role] : roles)
      references.push_back({{path, range}, role == Mention::Role::definition});
  }
  return references;
}

std::vector<service::Edit> find_renaming(std::span<ServedDocument* const> documents,
                                         const service::Location& definition, const std::string& name,
                                         const service::Budget& budget) {
  std::vector<service::Edit> edits;
  Texts renamed;
  for (const auto& [path, roles] : mentions_of(documents, definition)) {
    const std::shared_ptr<const std::string> old = documents.front()->read(path);
    if (!old) throw service::Refusal(fmt::format("{} cannot be read", path));
    std::string text;
    std::size_t copied = 0;
    for (const auto& [range, role] : roles) {
      if (role == Mention::Role::alias || range.begin < copied) continue;
      edits.push_back({{path, range}, name});
      text.append(*old, copied, range.begin - copied).append(name);
      copied = range.end;
    }
    renamed[path] = std::make_shared<const std::string>(std::move(text.append(*old, copied)));
  }
  for (ServedDocument* document : documents) {
    if (std::ranges::any_of(renamed, [&](const auto& file) { return document->has_read(file.first); }))
      check_renaming(*document, *document->with_texts(renamed, Kept::trees, budget), name);
  }
  return edits;
}

}  // namespace agw::detail::language
