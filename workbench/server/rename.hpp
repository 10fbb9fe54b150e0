// Finds the uses of a name in several grammars, and changes them without changing what any grammar
// means.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "runtime/command/service/service.hpp"
#include "workbench/server/project.hpp"

namespace agw::workbench::server {

using Projects = std::span<const Project* const>;

/// In the order of their places, each once.
std::vector<service::Reference> references_at(Projects projects, const service::Question& question);

/// The identities of the files that a rename would change.
std::set<std::string> files_to_rename_in(Projects projects, const service::Question& question);

/// These two throw Refusal for a name of the standard library.
std::optional<service::Range> renamable_at(const Project& project, const service::Question& question);

/// Attributes whose values are copied to each other by name change together, and so do fields that one `.`
/// reads. Also throws Refusal if the new name is no name, is taken, or would capture a use.
std::vector<service::Edit> rename_at(Projects projects, const service::Question& question,
                                     std::string_view name);

}  // namespace agw::workbench::server
