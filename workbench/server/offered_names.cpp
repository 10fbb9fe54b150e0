#include "workbench/server/offered_names.hpp"

#include <algorithm>

#include "workbench/server/name_kinds.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::server {

void OfferedNames::add(service::Completion item) {
  if (texts_.insert(item.text).second) items_.push_back(std::move(item));
}

void OfferedNames::add(const Definition& definition) {
  const KindFacts facts = facts_of(definition.kind);
  add({name_notation(definition.name), facts.completion,
       definition.type.empty() ? std::string(facts.noun) : definition.type, definition.comment});
}

void OfferedNames::add(const std::vector<BuiltInName>& names, service::CompletionKind kind) {
  for (const BuiltInName& built_in : names) add({built_in.name, kind, built_in.type});
}

void OfferedNames::add(std::initializer_list<NameKind> kinds) {
  for (const bool is_standard : {false, true}) {
    for (const Definition& definition : project_.definitions()) {
      if (std::ranges::count(kinds, definition.kind) > 0 &&
          project_.is_in_stdlib(definition.place.file) == is_standard)
        add(definition);
    }
  }
}

void OfferedNames::add_words(std::string_view words, service::CompletionKind kind) {
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    add({std::string(word), kind});
    words.remove_prefix(std::min(word.size() + 1, words.size()));
  }
}

}  // namespace agw::workbench::server
