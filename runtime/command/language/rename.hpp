// Finds all the mentions of one name in several documents, and changes them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/command/language/served_document.hpp"

namespace agw::detail::language {

/// `definition` is the place of the name, as `location_of_definition` gives it. Each place comes once, in
/// order.
std::vector<service::Reference> find_references(std::span<ServedDocument* const> documents,
                                                const service::Location& definition);

/// The documents are parsed again with the edits made. It throws a Refusal if the name is none that the
/// language allows, or if any reference would then mean something else.
std::vector<service::Edit> find_renaming(std::span<ServedDocument* const> documents,
                                         const service::Location& definition, const std::string& name,
                                         const service::Budget& budget);

}  // namespace agw::detail::language
