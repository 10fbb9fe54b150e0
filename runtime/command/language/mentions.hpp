// Finds the places at which a text mentions the names that it defines.
//
// `editor target` says what a phrase refers to, but not where in the phrase the name stands. That is found by
// the name's text, among the tokens that belong to no inner phrase with a target of its own.
#pragma once

#include <optional>
#include <vector>

#include "runtime/command/language/served_document.hpp"

namespace agw::detail::language {

/// Its ranges are in the parsed text of its phrase's file.
struct Mention {
  enum class Role {
    definition,
    use,
    alias,  ///< A reference that does not spell the name, such as `this`.
  };

  Role role = Role::use;
  Phrase phrase;
  service::Range range;
  service::Range qualified;  ///< With the `a.b.` before it.
  Phrase definition;

  service::Location location() const { return phrase.file->location_of(range); }
};

/// In the document and in all the files that it has loaded.
std::vector<Mention> all_mentions(ServedDocument& document);
/// At an offset of the document's saved text.
std::optional<Mention> mention_at(ServedDocument& document, std::size_t offset);

/// Where its name stands. Two documents that load one file agree on this, though each has its own tree of the
/// file.
service::Location location_of_definition(ServedDocument& document, const Phrase& definition);

/// That of the innermost phrase which has one. A reference with none shows that of its definition.
std::optional<service::Hover> hover_at(ServedDocument& document, std::size_t offset);

}  // namespace agw::detail::language
